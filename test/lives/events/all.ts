import * as cable from './cable';
import * as commands from './commands';
import * as computer from './computer';
import * as edits from './edits';
import * as list from './list';
import * as readings from './readings';
import * as receiver from './receiver';
import * as stored from './stored';

/** Each has `weight(life)`, which is 0 where it cannot happen, and `happen(life, dice)`. */
export const EVENTS = [readings, edits, commands, cable, list, computer, stored, receiver].flatMap((file) =>
  Object.keys(file.EVENTS).map((name) => file.EVENTS[name]),
);
