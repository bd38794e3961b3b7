import { labelOf, levelWord, type ChannelInfo } from '../../channels';
import { hasRule, levelFor } from '../../outputs';
import { Failure, message, type Message } from '../../message';
import { stepOfDecimals } from '../../numbers';
import { ADCS, PINS, PORT_B, PORT_C, isOneOf, type Pin } from '../../pins';
import { isFormulaId } from '../../signals/formula-fields';
import { joined, plain } from '../../words';
import { notSettable, requireWhole } from '../assignments';
import {
  errorAt,
  warningAt,
  type Assignment,
  type Control,
  type Finding,
  type FirmwareDefinition,
} from '../definition';
import { reviewOnDisconnect } from '../profile-base';
import { reviewRemote } from '../remote';
import { DEFAULT_REFERENCE, inputOf, reviewReference } from '../reference';
import { reviewScale, scaleOf } from '../scale';
import { angleOf } from './angle';
import { fitsNameField, protocol } from './codec';
import {
  MODES,
  byteOfValue,
  isLegalValue,
  modesFor,
  sourcesFor,
  valueOfByte,
  type Quantity,
  type Source,
} from './modes';
import {
  BOARD_KEYS,
  holdsValue,
  channelsOf,
  profileSchema,
  type ChannelSetup,
  type Pwmio18Profile,
} from './profile';
import { mismatches, normalized, statusByteOf } from './registers';

export function illegalValue(pin: string, value: number, quantity: Quantity): Message {
  const { offset: low, unit, factor: step } = quantity;
  const params = { pin, value, low, high: valueOfByte(255, quantity), unit, step };
  return message(unit === 's' ? 'pwm.durationRange' : unit ? 'pwm.valueRange' : 'pwm.levelRange', params);
}

const adcPinOf = (source: Source): Pin | undefined =>
  isOneOf(ADCS, source) ? PORT_C[ADCS.indexOf(source)] : undefined;

/** Whether the pin behind a source has the mode for it. One that is not listed gets the benefit of the doubt. */
export function canControl(source: Source, { channels }: Pwmio18Profile): boolean {
  const adcPin = adcPinOf(source);
  if (adcPin) return (channels[adcPin]?.mode ?? 'adc') === 'adc';
  return !isOneOf(PORT_B, source) || ['input', 'pullup'].includes(channels[source]?.mode ?? 'input');
}

function reviewChannel(pin: Pin, setup: ChannelSetup, profile: Pwmio18Profile): Finding[] {
  const { mode, source, value, name } = setup;
  const { quantity, port = '' } = MODES[mode];
  const at = (key: string): string[] => ['channels', pin, key];
  if (!modesFor(pin).includes(mode))
    return [errorAt(at('mode'), message('pwm.illegalMode', { pin, mode, port }))];
  if (!sourcesFor(mode).includes(source)) {
    const legal = sourcesFor(mode).join(', ');
    return [errorAt(at('source'), message('pwm.illegalSource', { pin, mode, source, legal }))];
  }
  const findings: Finding[] = [];
  const characters = [...new Set(name)].filter((character) => !fitsNameField(character)).join(' ');
  if (!fitsNameField(name))
    findings.push(errorAt(at('name'), message('pwm.illegalName', { pin, characters })));
  if (quantity && value !== null && holdsValue(setup) && !isLegalValue(value, quantity)) {
    findings.push(errorAt(at('value'), illegalValue(pin, value, quantity)));
  }
  if (isOneOf(PORT_B, source) && !canControl(source, profile)) {
    findings.push(warningAt(at('source'), message('pwm.triggerNotInput', { pin, source })));
  }
  if (MODES[mode].isSweep && source !== 'software') {
    findings.push(warningAt(at('source'), message('pwm.sweepTrigger', { pin, source })));
  }
  const adcPin = adcPinOf(source);
  if (adcPin && !canControl(source, profile)) {
    findings.push(warningAt(at('source'), message('pwm.sourceNotAdc', { pin, source, adcPin })));
  }
  return findings;
}

/** A bare number is the status byte, as `upio read` prints it; with a unit it is the quantity. */
export function statusByteFor(assignment: Assignment, setup: ChannelSetup | undefined): number {
  const { channel, value, unit } = assignment;
  const quantity = setup && holdsValue(setup) ? MODES[setup.mode].quantity : undefined;
  if (!quantity) throw new Failure('pwm.holdsNoValue', { channel });
  if (unit === undefined) {
    requireWhole(assignment, 0, quantity.maxByte);
    return value;
  }
  if (unit !== quantity.unit || !isLegalValue(value, quantity))
    throw Failure.from(illegalValue(channel, value, quantity));
  return byteOfValue(value, quantity);
}

const pinsWhere = ({ channels }: Pwmio18Profile, test: (setup: ChannelSetup) => boolean): Pin[] =>
  PINS.filter((pin) => channels[pin] && test(channels[pin]));

const switchable = (profile: Pwmio18Profile): Pin[] =>
  pinsWhere(profile, (setup) => ['output', 'pwm'].includes(setup.mode) && holdsValue(setup));

function controlOf(id: Pin, { mode }: ChannelSetup): Control {
  const { quantity, isLevel, control } = MODES[mode];
  if (isLevel) return { id };
  const { offset: min, decimals, unit: suffix } = quantity!;
  const range = { min, max: valueOfByte(255, quantity!), step: stepOfDecimals(decimals), suffix };
  return { id, range, canFire: control === 'trigger' };
}

/** The level of an output with a rule is the rule's to decide. A new output starts off. */
function resolveChannel(setup: ChannelSetup, onBoard?: ChannelSetup): ChannelSetup {
  const { mode, activeLow, value } = setup;
  if (mode !== 'output') return normalized(setup);
  const off = levelFor(false, activeLow);
  if (!hasRule(setup)) return normalized({ ...setup, value: value ?? off });
  return normalized({ ...setup, value: onBoard?.mode === 'output' ? onBoard.value : off });
}

const channelOf = (profile: Pwmio18Profile, id: string): ChannelInfo =>
  channelsOf(profile).find((channel) => channel.id === id)!;

export const pwmio18: FirmwareDefinition<Pwmio18Profile> = {
  protocol,
  defaultRate: 10,
  configuresBoard: true,
  charted: ['ADC0', 'ADC1', 'B0'],
  profileSchema,
  channelsOf,
  outputs: (profile) => pinsWhere(profile, ({ mode }) => MODES[mode].quantity !== undefined),
  controls: (profile) => pinsWhere(profile, holdsValue).map((pin) => controlOf(pin, profile.channels[pin]!)),
  review: (profile) => [
    ...(profile.reference ? reviewReference(profile.reference, ['reference']) : []),
    ...pinsWhere(profile, () => true).flatMap((pin) => reviewChannel(pin, profile.channels[pin]!, profile)),
    ...ADCS.flatMap((id) =>
      reviewScale(
        scaleOf(profile.channels[id]),
        ['channels', id],
        inputOf(profile.reference ?? DEFAULT_REFERENCE),
      ),
    ),
    // A channel that is not listed has the mode that the board gives it.
    ...reviewRemote(
      pwmio18,
      profile,
      profile.remote?.filter((pin) => profile.channels[pin as Pin]),
    ),
    ...reviewOnDisconnect(profile.onDisconnect, switchable(profile)),
  ],
  switchable,
  describeValue([, pin, field], value, profile) {
    const setup = profile.channels[pin as Pin];
    if (!setup) return undefined;
    if (field === 'mode') return message(`pwm.mode.${setup.mode}`);
    if (field === 'source' && setup.source !== 'software')
      return plain(labelOf(channelOf(profile, setup.source)));
    if (field === 'travelDegrees') return message('pwm.quantity', { value: value as number, unit: '°' });
    const quantity = field === 'value' ? MODES[setup.mode].quantity : undefined;
    if (!quantity) return undefined;
    if (!quantity.unit) return levelWord(channelOf(profile, pin as Pin), value as number);
    const angle = angleOf(setup);
    return angle
      ? message('pwm.quantity', { value: valueOfByte(statusByteOf(setup), angle), unit: angle.unit })
      : message('pwm.quantity', { value: value as number, unit: quantity.unit });
  },
  describeSetting: ([group, pin, field], profile) =>
    group === 'channels' && field === 'source'
      ? joined([plain(labelOf(channelOf(profile, pin as Pin))), message('pwm.trigger')], 'dot')
      : undefined,
  isOnBoard: ([group, id = '', key]) =>
    group === 'channels' ? isOneOf(PINS, `${id}`) && BOARD_KEYS.includes(`${key}`) : id === 'source',
  resolve(profile, onBoard) {
    const listed = pinsWhere(profile, () => true).map(
      (pin) => [pin, resolveChannel(profile.channels[pin]!, onBoard.channels[pin])] as const,
    );
    // A formula exists only where it is listed, or none could ever be removed.
    const unlisted = Object.entries(onBoard.channels).filter(([id]) => !isFormulaId(id));
    const channels = { ...Object.fromEntries(unlisted), ...profile.channels, ...Object.fromEntries(listed) };
    return { ...profile, reference: profile.reference ?? onBoard.reference, channels };
  },
  departures: (profile, onBoard) => mismatches(pwmio18.resolve!(profile, onBoard), onBoard),
  // The rest depends on the modes that the board reports, which the driver checks.
  checkAssignment(assignment) {
    if (!isOneOf(PINS, assignment.channel)) throw notSettable(assignment.channel, 'B0-B5, C0-C5, D2-D7');
    if (assignment.unit === undefined) requireWhole(assignment, 0, 255);
  },
};
