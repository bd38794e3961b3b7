import type { Exchange } from '../../../shared/firmware/definition';
import * as codec from '../../../shared/firmware/pwmio18/codec';
import { MODES, MODE_NAMES, sourcesFor, type ModeName } from '../../../shared/firmware/pwmio18/modes';
import { holdsValue, type ChannelSetup, type Pwmio18Profile } from '../../../shared/firmware/pwmio18/profile';
import { setupOf, statusByteOf, type Registers } from '../../../shared/firmware/pwmio18/registers';
import { REFERENCE_CODES } from '../../../shared/firmware/reference';
import { PINS, type Pin } from '../../../shared/pins';

export interface Step {
  renames?: Pin;
  exchange: Exchange<unknown>;
  /** The channels that this step brings nearer to the target. */
  channels: string[];
}

const at = (pin: Pin): number => PINS.indexOf(pin);
const drives = (setup?: ChannelSetup): boolean => Boolean(setup && MODES[setup.mode].quantity);
const followsAdc = (setup?: ChannelSetup): boolean => drives(setup) && !holdsValue(setup!);
const hasTrigger = (setup?: ChannelSetup): boolean =>
  Boolean(setup && MODES[setup.mode].control === 'trigger');

/** Equal for two settings that put the same signal on a pin. */
function signalOf(mode: ModeName, byte: number): string {
  const { shape } = MODES[mode];
  if (shape === 'pulse' || (byte === 0 && ['level', 'duty', 'blink'].includes(shape))) return 'low';
  return shape === 'level' || (shape === 'duty' && byte === 255) ? 'high' : `${mode} ${byte}`;
}

/** A status byte under which the mode can change with the pin showing only its old signal, then its new one. */
function bridgeBetween(old: ChannelSetup, wanted: ChannelSetup): number | undefined {
  if (followsAdc(old) || followsAdc(wanted)) return undefined;
  const from = signalOf(old.mode, statusByteOf(old));
  const to = signalOf(wanted.mode, statusByteOf(wanted));
  return [statusByteOf(wanted), statusByteOf(old), 0, 255].find((byte) => {
    const before = signalOf(old.mode, byte);
    const after = signalOf(wanted.mode, byte);
    return after === to ? before === from || before === to : before === from && after === from;
  });
}

/** `S` to one channel survives a shift and leaves the rest alone, but it would fire a pulse. */
export function statusWrite(
  pins: Pin[],
  status: number[],
  mayFire: (pin: Pin) => boolean,
): Exchange<number[]> {
  const [pin] = pins;
  return pin && pins.length === 1 && !mayFire(pin)
    ? codec.writeStatusAndFire(pin, status[at(pin)]!, status)
    : codec.writeAllStatus(status);
}

/** Whether the status byte reads back as it was set, at any time. */
const isSteady = (setup: ChannelSetup): boolean =>
  holdsValue(setup) && MODES[setup.mode].quantity!.unit !== 's';

/** Refuses a reply in which one of `pins` has moved, so that a garbled write is put right before the next step. */
function keeping(
  pins: Pin[],
  { modes, status }: Registers,
  exchange: Exchange<number[]>,
): Exchange<number[]> {
  return {
    ...exchange,
    decode(reply) {
      const reported = exchange.decode(reply);
      const valueIn = (bytes: number[], pin: Pin): number =>
        MODE_NAMES[modes[at(pin)]!] === 'output' ? Math.sign(bytes[at(pin)]!) : bytes[at(pin)]!;
      return reported && pins.every((pin) => valueIn(reported, pin) === valueIn(status, pin))
        ? reported
        : undefined;
    },
  };
}

/**
 * The requests that turn `now` into `target` without firing a pulse and without a stray level. A pin gets
 * its byte before its mode, and is disabled in between only where the byte would mean something else in
 * the old mode. Triggers are detached while their input is rewired, which could look like a falling edge.
 */
export function planWrites(now: Registers, target: Pwmio18Profile): Step[] {
  const steps: Step[] = [];
  const modes = [...now.modes];
  const status = [...now.status];
  const sources = [...now.sources];
  // A source number that a stray byte has spoiled is no reason to disable the pin.
  const sourceless = { ...now, sources: sources.map(() => 0) };
  const old = (pin: Pin): ChannelSetup | undefined => setupOf(now, pin) ?? setupOf(sourceless, pin);
  const wanted = (pin: Pin): ChannelSetup => target.channels[pin]!;
  const listed = PINS.filter((pin) => target.channels[pin]);
  const remoded = listed.filter((pin) => wanted(pin).mode !== old(pin)?.mode);
  const kept = listed.filter((pin) => !remoded.includes(pin));
  const revalued = kept.filter(
    (pin) =>
      holdsValue(wanted(pin)) &&
      (followsAdc(old(pin)) || statusByteOf(old(pin)!) !== statusByteOf(wanted(pin))),
  );

  const steady = kept.filter(
    (pin) => !revalued.includes(pin) && isSteady(old(pin)!) && isSteady(wanted(pin)),
  );
  // A stray byte in `S` to all could spoil a waiting byte unseen, so only pulses and ramps get theirs that way.
  const preloaded = remoded.filter((pin) => old(pin) && !drives(old(pin)) && hasTrigger(wanted(pin)));

  const setMode = (pin: Pin, mode: ModeName): void => {
    modes[at(pin)] = MODE_NAMES.indexOf(mode);
    steps.push({ exchange: codec.writeMode(pin, modes[at(pin)]!, modes), channels: [pin] });
  };
  const setSource = (pin: Pin, source = sourcesFor(wanted(pin).mode).indexOf(wanted(pin).source)): void => {
    if (sources[at(pin)] === source) return;
    sources[at(pin)] = source;
    steps.push({ exchange: codec.writeSource(pin, source, sources), channels: [pin] });
  };
  const setStatus = (pins: Pin[], byte?: number): void => {
    if (pins.length === 0) return;
    for (const pin of pins) status[at(pin)] = byte ?? statusByteOf(wanted(pin));
    const mayFire = (pin: Pin): boolean => !old(pin) || hasTrigger(old(pin)) || hasTrigger(wanted(pin));
    steps.push({ exchange: keeping(steady, now, statusWrite(pins, status, mayFire)), channels: pins });
  };

  const isIdle = (pin: Pin): boolean => old(pin) !== undefined && !drives(old(pin));
  const changeMode = (pin: Pin): void => {
    const setup = wanted(pin);
    if (!drives(setup)) {
      setMode(pin, setup.mode);
      return setSource(pin);
    }
    const bridge = drives(old(pin)) ? bridgeBetween(old(pin)!, setup) : undefined;
    const goesByAdc =
      followsAdc(setup) && old(pin) && (!MODES[old(pin)!.mode].control || old(pin)!.source === setup.source);
    const needsPause = !isIdle(pin) && bridge === undefined && !goesByAdc;
    if (needsPause) setMode(pin, 'disabled');
    // Also a source that the old mode ignored must go, before the new mode obeys it.
    setSource(pin, followsAdc(setup) ? undefined : 0);
    if (holdsValue(setup) && !preloaded.includes(pin)) setStatus([pin], bridge);
    setMode(pin, setup.mode);
    // The datasheet does not promise that a byte outlives a change of mode.
    if (holdsValue(setup)) setStatus([pin]);
  };

  const isRewired = (pin: string): boolean => [...remoded, ...revalued].includes(pin as Pin);
  for (const pin of listed.filter((other) => hasTrigger(old(other)))) {
    const { source } = old(pin)!;
    if (remoded.includes(pin) || isRewired(source)) setSource(pin, 0);
  }
  setStatus([...revalued, ...preloaded]);
  for (const pin of revalued.filter((other) => followsAdc(old(other)))) {
    setSource(pin);
    setStatus([pin]);
  }
  // Outputs let go of their ADC before it changes, and take it up after. Pins that stop driving go before those that start.
  const turnOf = (pin: Pin): number => (followsAdc(old(pin)) ? 0 : drives(wanted(pin)) ? 2 : 1);
  const followers = listed.filter((pin) => followsAdc(wanted(pin)));
  const others = remoded.filter((pin) => !followers.includes(pin));
  for (const pin of others.sort((a, b) => turnOf(a) - turnOf(b))) changeMode(pin);
  if (target.reference && REFERENCE_CODES[target.reference.source] !== now.reference) {
    steps.push({ exchange: codec.writeReference(target.reference.source), channels: ['REF'] });
  }
  for (const pin of followers) {
    if (remoded.includes(pin)) changeMode(pin);
    else setSource(pin);
  }
  for (const pin of listed) if (MODES[wanted(pin).mode].control) setSource(pin);

  for (const pin of listed) {
    const { name } = wanted(pin);
    if (name !== now.names[at(pin)])
      steps.push({ exchange: codec.writeName(pin, name), channels: [pin], renames: pin });
  }
  return steps;
}
