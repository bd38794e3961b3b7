import { REACTION_MS } from '../known';

/** What a sensor must have read for each all-clear. */
const PROOFS = { 'alarm.cleared': ['quiet'], 'alarm.missing.cleared': ['quiet', 'calls'] };

/** An all-clear is given only when the reading is back. */
export function allClears(known, fail) {
  const hasJustRead = (sensor, state) =>
    known.readings[sensor] === state || known.now - known.leftAt[`${sensor} ${state}`] < REACTION_MS;
  /** The times of the all-clears that were held against the readings. */
  const proven = new Set();
  return {
    letter({ letter: { reason, kind, until, channel, message } }) {
      const isAllClear = reason === 'back' || message.includes('is no longer HIGH');
      if (isAllClear && ['high', 'missing'].includes(kind) && !proven.has(until))
        fail(`the phone got an all-clear for ${channel}, whose reading was not back`);
    },
    message({ message: { key, params }, time }) {
      if (key === 'alarm.lost.cleared' && known.openedAt === undefined)
        fail('a board that is away got an all-clear');
      if (!PROOFS[key]) return;
      proven.add(new Date(time).toISOString());
      const [sensor] = params.channel.split(' ');
      if (!PROOFS[key].some((state) => hasJustRead(sensor, state)))
        fail(`${sensor} got an all-clear while it ${known.readings[sensor]}`);
    },
  };
}
