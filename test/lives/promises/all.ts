import { allClears } from './all-clears';
import { causes } from './causes';
import { confirmed } from './confirmed';
import { dropouts } from './dropouts';
import { leastTimes } from './least-times';
import { listedAndParked } from './listed-and-parked';
import { longestTimes } from './longest-times';
import { messages } from './messages';
import { overrides } from './overrides';
import { startLevels } from './start-levels';

/**
 * Each takes what is known and a function to call when it is broken. It gives an object with a method for
 * each kind of fact that it cares about, and `look`, which runs after every fact and ten times a second.
 */
export const PROMISES = {
  causes,
  leastTimes,
  longestTimes,
  overrides,
  listedAndParked,
  startLevels,
  dropouts,
  confirmed,
  allClears,
  messages,
};
