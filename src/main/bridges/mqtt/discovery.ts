import { levelFor } from '../../../shared/outputs';
import { isWatched, labelOf, shownUnit, type ChannelInfo } from '../../../shared/channels';
import type { Control } from '../../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import type { Translator } from '../../../shared/locales/translator';
import { isDifference, isSum } from '../../../shared/signals/formula-check';
import { isFormulaId } from '../../../shared/signals/formula-fields';
import { VERSION } from '../../installation';
import { remoteControls } from './commands';
import { boardTopic, commandTopic, hostTopic } from './topics';

/** Home Assistant drops an entity whose unit does not fit its device class, so any other unit gets no class. */
const CLASS_UNITS = {
  temperature: ['°C', '°F'],
  voltage: ['V', 'mV', 'kV'],
  distance: ['mm', 'cm', 'm', 'km', 'in', 'ft', 'yd', 'mi'],
  duration: ['d', 'h', 'min', 's', 'ms'],
  speed: ['mm/s', 'm/s', 'km/h', 'in/s', 'ft/s', 'mph'],
};
const FINEST_STEP = 0.001;

interface Device {
  id: string;
  /** The numbered name, if several boards have the same name. */
  name?: string;
  hostId: string;
  prefix: string;
  profile: Profile;
  channels: ChannelInfo[];
  translator: Translator;
}

type Entity = [platform: string, object: string, config: object];

const valueOf = ({ id }: ChannelInfo): string => `value_json['${id}']`;

function levelTemplate(channel: ChannelInfo): string {
  const value = valueOf(channel);
  const on = levelFor(true, channel.output?.activeLow);
  return `{{ 'None' if ${value} is none else 'ON' if ${value} == ${on} else 'OFF' }}`;
}

function sensorKeys(channel: ChannelInfo, profile: Profile): object {
  const { id } = channel;
  const { differences, sums } = definitionOf(profile.firmware);
  const formula = (isFormulaId(id) && profile.channels[id]?.formula) || '';
  const isRelative = differences?.includes(id) || isDifference(formula);
  const [fitting] = Object.entries(CLASS_UNITS).find(([, units]) => units.includes(shownUnit(channel))) ?? [];
  return {
    // Converting a difference to °F would add 32, and older Home Assistant releases do not know temperature_delta.
    device_class: fitting === 'temperature' && isRelative ? undefined : fitting,
    state_class: sums?.includes(id) || isSum(formula) ? 'total' : 'measurement',
    suggested_display_precision: (channel.shown ?? channel).decimals,
  };
}

function channelEntities(
  { id, profile, translator: { t } }: Device,
  channel: ChannelInfo,
  control?: Control,
): Entity[] {
  const name = labelOf(channel);
  const state = { name, state_topic: boardTopic(id, 'state') };
  const command = { command_topic: commandTopic(id, channel.id) };
  if (channel.kind === 'level') {
    const level = { ...state, value_template: levelTemplate(channel) };
    return [
      control ? ['switch', channel.id, { ...level, ...command }] : ['binary_sensor', channel.id, level],
    ];
  }
  const reading = {
    ...state,
    value_template: `{{ ${valueOf(channel)} }}`,
    unit_of_measurement: shownUnit(channel) || undefined,
  };
  const entities: Entity[] = [['sensor', channel.id, { ...reading, ...sensorKeys(channel, profile) }]];
  if (control?.canFire)
    entities.push(['button', `${channel.id}_fire`, { ...command, name: t('mqtt.entity.fire', { name }) }]);
  if (control?.range) {
    const { min, max, step, suffix } = control.range;
    const range = { min, max, step: Math.max(FINEST_STEP, step), mode: suffix === '%' ? 'slider' : 'box' };
    const setting = { name: t('mqtt.entity.set', { name }), command_template: `{{ value }}${suffix}` };
    entities.push(['number', `${channel.id}_set`, { ...reading, ...command, ...range, ...setting }]);
  }
  return entities;
}

function alarmEntities({ id, hostId, channels, translator: { t } }: Device): Entity[] {
  const when = (test: string): object => ({
    state_topic: boardTopic(id, 'alarm'),
    device_class: 'problem',
    // Home Assistant shows OFF as "OK", which nobody can say of a board that is not watched.
    value_template: `{{ 'ON' if ${test} else 'OFF' if value_json['watched'] else 'None' }}`,
  });
  const any = {
    ...when("value_json['active']"),
    name: t('mqtt.entity.anyAlarm'),
    json_attributes_topic: boardTopic(id, 'alarm'),
    // A lost board is an alarm, so this entity must stay available without the board.
    availability: [{ topic: hostTopic(hostId) }],
  };
  return [
    ['binary_sensor', 'alarm', any],
    ...channels.filter(isWatched).map((channel): Entity => [
      'binary_sensor',
      `${channel.id}_alarm`,
      {
        ...when(`'${channel.id}' in value_json['alarms'] | map(attribute='channel') | list`),
        name: t('mqtt.entity.alarm', { name: labelOf(channel) }),
      },
    ]),
  ];
}

/** Home Assistant's discovery messages by topic, one per entity. */
export function discoveryOf(device: Device): Map<string, string> {
  const { id, hostId, prefix, profile, channels } = device;
  const node = `upio_${id}`;
  const controls = remoteControls(profile);
  const common = {
    availability: [{ topic: hostTopic(hostId) }, { topic: boardTopic(id, 'availability') }],
    availability_mode: 'all',
    device: {
      identifiers: [node],
      name: device.name || profile.name || id,
      manufacturer: 'ABACOM',
      model: `USB-µPIO ${profile.firmware}`,
    },
    origin: { name: 'µPIO Studio', sw_version: VERSION },
  };
  const entities = channels.flatMap((channel) =>
    channelEntities(
      device,
      channel,
      controls.find((control) => control.id === channel.id),
    ),
  );
  return new Map(
    [...entities, ...alarmEntities(device)].map(([platform, object, config]) => [
      `${prefix}/${platform}/${node}/${object}/config`,
      JSON.stringify({ unique_id: `${node}_${object}`, ...common, ...config }),
    ]),
  );
}
