import { BEGINNINGS } from '../known';
import { randomPlan } from './edits';

const isIdle = ({ run, known }) =>
  run !== undefined && known.pending.size === 0 && ['unlisted', 'closed', 'failed'].includes(known.state);
const whenListed = (weight) => (life) => (life.view ? weight : 0);

export const EVENTS = {
  disconnect: { weight: whenListed(1.2), happen: (life) => void life.window('disconnect') },
  remove: {
    weight: whenListed(0.6),
    happen: (life, dice) => void (dice.chance(0.5) ? life.window('remove') : life.shell('disconnect')),
  },
  reconnect: {
    weight: (life) => (life.view ? (isIdle(life) ? 30 : 0.3) : 0),
    happen: (life) => void life.window('reconnect'),
  },
  connect: {
    weight: (life) => (isIdle(life) ? (life.view ? 5 : 30) : 0),
    happen: (life) => void life.window('connect', { firmware: life.firmware }),
  },
  connectWithProfile: {
    weight: (life) => (isIdle(life) ? 8 : 0),
    happen: (life, dice) => void life.connectWith(randomPlan(life, dice)),
  },
  reconnectAndEnd: {
    weight: (life) => (life.view && !life.known.isPending(BEGINNINGS) ? (isIdle(life) ? 5 : 0.2) : 0),
    happen(life, dice) {
      const methods = ['reconnect', dice.pick(['remove', 'disconnect'])];
      for (const method of dice.chance(0.5) ? methods : methods.reverse()) void life.window(method);
    },
  },
};
