import { Failure, message } from '../../shared/message';
import { durationText, isOnAt, type OutputState } from '../../shared/outputs';
import { runOnTerms, type Terms } from './commands';
import type { ControlledBoard } from './controlled-board';
import type { OverrideRequest } from './time-limits';

/** Begins or ends overrides, and gives the states that those outputs then have. */
export function overrideOutputs(
  board: ControlledBoard,
  requests: OverrideRequest[],
  seconds: number | undefined,
  terms: Terms,
): Promise<OutputState[]> {
  const pins = requests.map(({ channel }) => channel);
  const twice = pins.find((pin, index) => pins.indexOf(pin) < index);
  if (twice) throw new Failure('set.twice', { channel: twice });
  if (seconds === undefined && requests.some(({ level }) => level !== null))
    throw new Failure('override.needsTime');
  return runOnTerms(board, terms, async (driver) => {
    const outputs = board.outputs!;
    const { limits, setups } = outputs;
    outputs.restorer.noticeChanges();
    const before = limits.overridden;
    limits.override(requests, seconds ?? 0, setups, driver.levels);
    for (const { channel: pin, level } of requests) {
      const params = { channel: setups.labelOf(pin), time: durationText(1000 * (seconds ?? 0)) };
      if (level !== null)
        board.report(
          'change',
          message(isOnAt(level, setups.get(pin)!.activeLow) ? 'override.on' : 'override.off', params),
        );
      else if (before.includes(pin)) board.report('change', message('override.ended', params));
    }
    await outputs.settle();
    // A pin on a board that may be another is not written, and "on" may have to wait for a rest.
    const isStillOn = (pin: string): boolean => isOnAt(driver.levels[pin], setups.get(pin)!.activeLow);
    const failed = requests.find(
      ({ channel, level }) =>
        level !== null &&
        (outputs.loop.hasFailed(channel) || (isStillOn(channel) && driver.levels[channel] !== level)),
    );
    if (failed) throw new Failure('override.notWritten', { channel: failed.channel });
    return outputs.states.filter(({ channel }) => pins.includes(channel));
  });
}
