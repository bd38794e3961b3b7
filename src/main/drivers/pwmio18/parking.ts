import type { Assignment } from '../../../shared/firmware/definition';
import * as codec from '../../../shared/firmware/pwmio18/codec';
import { MODE_NAMES } from '../../../shared/firmware/pwmio18/modes';
import type { Registers } from '../../../shared/firmware/pwmio18/registers';
import { Failure } from '../../../shared/message';
import { PINS, type Pin } from '../../../shared/pins';
import type { Dialect } from './dialect';
import { withKnownDurations } from './durations';
import { statusWrite } from './write-plan';

const MAX_WRITES = 2;

/** Sets the levels for disconnecting. Quitting must be quick, so it takes two requests for one pin, and three for more. */
export async function park(dialect: Dialect, levels: Assignment[], known: Registers): Promise<void> {
  const { link } = dialect;
  const at = (pin: Pin): number => PINS.indexOf(pin);
  // After an unnoticed fall back to EEPROM, a level could meet a servo or fire a pulse.
  const modes = await link.retrying(() => dialect.ask(codec.readModes()));
  const modeOf = (pin: Pin): string | undefined => MODE_NAMES[modes[at(pin)]!];
  const bytes = new Map(
    levels.map(({ channel, value }) => [
      channel as Pin,
      modeOf(channel as Pin) === 'pwm' ? 255 * value : value,
    ]),
  );
  const hasNewPwm = [...bytes.keys()].some(
    (pin) => modeOf(pin) === 'pwm' && modes[at(pin)] !== known.modes[at(pin)],
  );
  const sources = hasNewPwm ? await link.retrying(() => dialect.ask(codec.readSources())) : known.sources;
  const pins = [...bytes.keys()].filter(
    (pin) => modeOf(pin) === 'output' || (modeOf(pin) === 'pwm' && sources[at(pin)] === 0),
  );

  const read = (): Promise<number[]> => link.retrying(() => dialect.confirmed(codec.readStatus()));
  const parkedStatus = async (): Promise<number[]> => {
    const parked =
      pins.length > 1 ? withKnownDurations({ modes, status: await read() }, known) : [...known.status];
    for (const pin of pins) parked[at(pin)] = bytes.get(pin)!;
    return parked;
  };
  let status = await parkedStatus();
  let isUnanswered = false;
  const write = async (): Promise<number[]> => {
    // A booting board swallows a request. The other outputs must not get their old levels back.
    if (isUnanswered && !link.garbled) status = await parkedStatus();
    isUnanswered = true;
    const reply = await dialect.confirmed(
      statusWrite(pins, status, () => false),
      true,
    );
    isUnanswered = false;
    return reply;
  };
  const wrongIn = (reported: number[]): Pin[] =>
    pins.filter(
      (pin) => (modeOf(pin) === 'pwm' ? reported[at(pin)] : Math.sign(reported[at(pin)]!)) !== bytes.get(pin),
    );
  let wrong = pins;
  for (let count = 0; count < MAX_WRITES && wrong.length > 0; count++) {
    wrong = wrongIn(await link.retrying(write));
    // The reply may have been put together before the pins moved.
    if (wrong.length > 0) wrong = wrongIn(await read());
  }
  const failed = [...bytes.keys()].filter((pin) => !pins.includes(pin) || wrong.includes(pin));
  if (failed.length > 0) throw new Failure('pwm.notParked', { channels: failed.join(', ') });
}
