import type { Level } from '../../pins';
import type { LimitState } from '../limits';
import { splitCondition, type TerminalSetup } from './profile';

/**
 * The level that an alarm output should have; undefined to leave it as it is.
 * `stateOf` gives undefined for a channel whose reading is missing.
 */
export function alarmLevel(
  { follows, whenMissing }: TerminalSetup,
  stateOf: (channel: string) => LimitState | undefined,
): Level | undefined {
  const states = follows.map(splitCondition).map(([channel, side]) => stateOf(channel)?.[side]);
  if (states.includes(true)) return 1;
  if (!states.includes(undefined)) return 0;
  return ({ on: 1, off: 0, hold: undefined } as const)[whenMissing];
}
