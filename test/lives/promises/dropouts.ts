import { REACTION_MS } from '../known';

/** Long enough for two polls a second to see a sensor go, or come back. */
const SEEN_MS = 1500;
const WINDOW_MS = 600_000;

function judgeOf(known, sensor, fail) {
  let dropouts = [];
  let wasHeard = false;
  return {
    reading({ sensor: changed, state }) {
      const wasDead = known.readings[sensor] === 'dead';
      if (changed !== sensor || wasDead === (state === 'dead')) return;
      const wasSeen = known.now - Math.max(known.readingSince[sensor], known.disturbedAt) > SEEN_MS;
      if (wasDead && wasSeen && wasHeard) dropouts.push(known.now);
      wasHeard = !wasDead && wasSeen;
    },
    look() {
      if (!known.isLive || !known.plan.isWatched) dropouts = [];
      if (dropouts.length < 3 || known.now - dropouts.at(-1) < REACTION_MS) return;
      const isTold = known.alarms.some(({ channel, side }) => channel === sensor && side === 'dropouts');
      if (!isTold && known.now - dropouts.at(-3) < WINDOW_MS)
        fail(`three dropouts of ${sensor} raised no alarm`);
    },
  };
}

/** Three dropouts of a watched sensor within ten minutes raise an alarm. */
export const dropouts = (known, fail) => known.wiring.sensors.map((sensor) => judgeOf(known, sensor, fail));
