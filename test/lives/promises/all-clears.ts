import { REACTION_MS } from '../known';

/** What a sensor must have read for each all-clear. */
const PROOFS = { 'alarm.cleared': ['quiet'], 'alarm.missing.cleared': ['quiet', 'calls'] };

/** An all-clear is given only when the reading is back. */
export function allClears(known, fail) {
  const hasJustRead = (sensor, state) =>
    known.readings[sensor] === state || known.now - known.leftAt[`${sensor} ${state}`] < REACTION_MS;
  return {
    message({ message: { key, params } }) {
      if (key === 'alarm.lost.cleared' && known.openedAt === undefined)
        fail('a board that is away got an all-clear');
      if (!PROOFS[key]) return;
      const [sensor] = params.channel.split(' ');
      if (!PROOFS[key].some((state) => hasJustRead(sensor, state)))
        fail(`${sensor} got an all-clear while it ${known.readings[sensor]}`);
    },
  };
}
