import { splitCondition } from '../../../../shared/alarms';
import { labelOf, sideWord, shownUnit, type ChannelInfo } from '../../../../shared/channels';
import type { OutputSetup, Thermostat } from '../../../../shared/outputs';
import type { Edit } from '../../../../shared/profile/changes';
import { minutesOf, type TimeWindow } from '../../../../shared/rules/schedule';
import { isCooling, listText, scheduleText, thermostatWords } from '../../../draft/rule-words';
import { formatDuration, t } from '../../../text';
import type { Setup } from '../table-model';

export const CONTROLS = ['hand', 'alarms', 'thermostat', 'timer'] as const;
export type Control = (typeof CONTROLS)[number];

/** The keys that belong to one choice of "Controlled by", and go when another is chosen. */
const RULE_KEYS = ['follows', 'thermostat', 'schedule', 'minOnSeconds', 'minOffSeconds'] as const;

export const FIRST_WINDOW: TimeWindow = { from: '06:00', to: '22:00' };
const ROOM_TEMPERATURES: Partial<Record<string, Omit<Thermostat, 'sensor'>>> = {
  '°C': { onAt: 18, offAt: 20 },
  '°F': { onAt: 64, offAt: 68 },
};

export function controlOf(output: OutputSetup | undefined, { role }: Setup): Control {
  if (output?.thermostat) return 'thermostat';
  if (output?.follows.length || role === 'alarm') return 'alarms';
  return output?.schedule ? 'timer' : 'hand';
}

export const sensorsAmong = (channels: ChannelInfo[], pin: string): ChannelInfo[] =>
  channels.filter(({ id, kind }) => kind === 'number' && id !== pin);

/** Without a temperature to go by, the two values are equal, which cannot be applied until the user sets them. */
function firstThermostat(sensors: ChannelInfo[]): Thermostat {
  const sensor = sensors.find((channel) => shownUnit(channel) in ROOM_TEMPERATURES) ?? sensors[0]!;
  return { sensor: sensor.id, onAt: 0, offAt: 0, ...ROOM_TEMPERATURES[shownUnit(sensor)] };
}

/** What a choice starts with. The least times protect what is wired to the pin, so they pass from rule to rule. */
export function firstSetup(control: Control, now: Setup, sensors: ChannelInfo[]): Setup {
  const { minOnSeconds, minOffSeconds } = control === 'hand' ? ({} as Setup) : now;
  return {
    minOnSeconds,
    minOffSeconds,
    // A terminal with a role always lists its alarms, even if there are none.
    ...(now.role && { role: control === 'alarms' ? 'alarm' : 'output', follows: [] }),
    ...(control === 'thermostat' && { thermostat: firstThermostat(sensors) }),
    ...(control === 'timer' && { schedule: [{ ...FIRST_WINDOW }] }),
  };
}

/**
 * Gives `pin` the rule and the role of `setup`, and no other. The values are copies, because `withSafeDefaults`
 * takes the very same schedule for one that was left behind, and removes it.
 */
export const editsForRule = (pin: string, setup: Setup): Edit[] =>
  [...RULE_KEYS, 'role' as const].map((key) => ({
    path: ['channels', pin, key],
    value: structuredClone(setup[key]),
  }));

/** Takes "6", "6:30", "6.30" and "0630", and gives "06:30". Undefined for what is no time of day. */
export function readTime(text: string): string | undefined {
  const [, hours, minutes = '00'] = /^(\d\d?)(?:[:.]?(\d\d))?$/.exec(text.trim()) ?? [];
  const time = `${hours?.padStart(2, '0')}:${minutes}`;
  return minutesOf(time) === undefined ? undefined : time;
}

function ruleSentence(control: Control, pin: string, output: OutputSetup, channels: ChannelInfo[]): string {
  const { follows, thermostat, schedule } = output;
  if (thermostat) {
    const words = thermostatWords(thermostat, channels);
    return t(isCooling(thermostat) ? 'sentence.cools' : 'sentence.heats', { pin, ...words });
  }
  if (follows.length > 0) {
    const alarms = follows.map(splitCondition).map(([id, side]) => {
      const channel = channels.find((other) => other.id === id);
      return t('reason.holds', { channel: channel ? labelOf(channel) : id, side: sideWord(channel, side) });
    });
    return t('sentence.alarms', { pin, alarms: listText(alarms, 'disjunction') });
  }
  if (schedule) return t('sentence.timer', { pin, times: scheduleText(schedule) });
  return t(control === 'alarms' ? 'sentence.noAlarm' : 'sentence.hand', { pin });
}

/** What the output will do, in words. */
export function summaryOf(control: Control, channel: ChannelInfo, channels: ChannelInfo[]): string {
  const pin = labelOf(channel);
  if (!channel.output) return t('sentence.hand', { pin });
  const { follows, thermostat, schedule, maxOnSeconds } = channel.output;
  const isLimited = schedule && (thermostat || follows.length > 0);
  return [
    ruleSentence(control, pin, channel.output, channels),
    isLimited && t('sentence.onlyDuring', { times: scheduleText(schedule) }),
    maxOnSeconds && t('sentence.maxOn', { time: formatDuration(maxOnSeconds * 1000) }),
  ]
    .filter(Boolean)
    .join(' ');
}
