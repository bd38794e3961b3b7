import type { Exchange } from '../../../shared/firmware/definition';
import * as codec from '../../../shared/firmware/pwmio18/codec';
import { MODES, MODE_NAMES, sourcesFor } from '../../../shared/firmware/pwmio18/modes';
import { holdsValue, type ChannelSetup, type Pwmio18Profile } from '../../../shared/firmware/pwmio18/profile';
import { setupOf, statusByteOf, type Registers } from '../../../shared/firmware/pwmio18/registers';
import { REFERENCE_CODES } from '../../../shared/firmware/reference';
import { PINS, type Pin } from '../../../shared/pins';

export interface Step {
  exchange: Exchange<unknown>;
  /** The channels that this step brings nearer to the target. */
  channels: string[];
}

const isServo = (setup?: ChannelSetup): boolean => setup?.mode === 'servo';
const hasTrigger = (setup?: ChannelSetup): boolean =>
  setup !== undefined && MODES[setup.mode].control === 'trigger';

/**
 * The requests that turn `now` into `target` without firing a pulse and without a stray level:
 * no `S` goes to a single channel, a byte never changes its meaning while it drives a pin, and
 * triggers are detached while their input is rewired, which could look like a falling edge.
 */
export function planWrites(now: Registers, target: Pwmio18Profile): Step[] {
  const steps: Step[] = [];
  const [modes, status, sources] = [[...now.modes], [...now.status], [...now.sources]];
  const at = (pin: Pin): number => PINS.indexOf(pin);
  const old = (pin: Pin): ChannelSetup | undefined => setupOf(now, pin);
  const wanted = (pin: Pin): ChannelSetup => target.channels[pin]!;
  const listed = PINS.filter((pin) => target.channels[pin]);
  const remoded = listed.filter((pin) => wanted(pin).mode !== old(pin)?.mode);
  const revalued = listed.filter(
    (pin) =>
      holdsValue(wanted(pin)) &&
      !(old(pin) && holdsValue(old(pin)!) && statusByteOf(old(pin)!) === statusByteOf(wanted(pin))),
  );

  const setMode = (pin: Pin, mode: number): void => {
    if (modes[at(pin)] !== mode) steps.push({ exchange: codec.writeMode(pin, mode), channels: [pin] });
    modes[at(pin)] = mode;
  };
  const setSource = (pin: Pin, source: number): void => {
    if (sources[at(pin)] !== source)
      steps.push({ exchange: codec.writeSource(pin, source), channels: [pin] });
    sources[at(pin)] = source;
  };
  const setStatus = (pins: Pin[], byteFor: (pin: Pin) => number, always: Pin[] = []): void => {
    const channels = pins.filter((pin) => status[at(pin)] !== byteFor(pin) || always.includes(pin));
    for (const pin of channels) status[at(pin)] = byteFor(pin);
    if (channels.length > 0) steps.push({ exchange: codec.writeAllStatus([...status]), channels });
  };
  const sourceCode = (pin: Pin): number => sourcesFor(wanted(pin).mode).indexOf(wanted(pin).source);

  const isRewired = (pin: string): boolean => [...remoded, ...revalued].includes(pin as Pin);
  for (const pin of listed) {
    if (hasTrigger(old(pin)) && (remoded.includes(pin) || isRewired(old(pin)!.source))) setSource(pin, 0);
  }
  // 0 means "off" in every mode but servo, where it is an end stop.
  const driving = remoded.filter((pin) => old(pin) && MODES[old(pin)!.mode].quantity);
  setStatus(
    driving.filter((pin) => !isServo(old(pin))),
    () => 0,
  );
  for (const pin of driving) setMode(pin, MODE_NAMES.indexOf('disabled'));
  // An input's byte reads as its level, which hides what is stored. So these are written in any case.
  const willDrive = remoded.filter((pin) => MODES[wanted(pin).mode].quantity);
  setStatus(willDrive, (pin) => (isServo(wanted(pin)) ? statusByteOf(wanted(pin)) : 0), willDrive);
  for (const pin of listed) {
    if (MODES[wanted(pin).mode].control === 'adc') setSource(pin, sourceCode(pin));
    else if (hasTrigger(wanted(pin)) && remoded.includes(pin)) setSource(pin, 0);
  }
  for (const pin of remoded) setMode(pin, MODE_NAMES.indexOf(wanted(pin).mode));
  const valued = listed.filter((pin) => holdsValue(wanted(pin)) && isRewired(pin));
  const wasReading = valued.filter((pin) => !remoded.includes(pin) && !holdsValue(old(pin)!));
  setStatus(valued, (pin) => statusByteOf(wanted(pin)), wasReading);
  for (const pin of listed) if (hasTrigger(wanted(pin))) setSource(pin, sourceCode(pin));

  for (const pin of listed) {
    const { name } = wanted(pin);
    if (name !== now.names[at(pin)]) steps.push({ exchange: codec.writeName(pin, name), channels: [pin] });
  }
  if (target.reference && REFERENCE_CODES[target.reference.source] !== now.reference) {
    steps.push({ exchange: codec.writeReference(target.reference.source), channels: ['REF'] });
  }
  return steps;
}
