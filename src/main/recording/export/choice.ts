import { labelOf } from '../../../shared/channels';
import { Failure, message, type Message } from '../../../shared/message';
import { suggest } from '../../../shared/suggest';
import { currentKeys, type TraceInfo } from '../../../shared/traces';

/** Which columns to export. Each list that is given narrows them. */
export interface TraceChoice {
  /** Keys, as a window has them. */
  traces?: string[];
  /** Each entry of `boards` and `channels` is a list of names with commas, as it was typed. */
  boards?: string[];
  channels?: string[];
}

const MAX_LISTED = 40;

const folded = (name: string): string =>
  name
    .normalize()
    .trim()
    .replace(/\s*:\s*/g, ':')
    .toLowerCase();

type Naming = (trace: TraceInfo) => string | string[];

/** A board's present name comes before one that another board had earlier. */
const BOARD_NAMES: Naming[] = [({ board }) => board, ({ boardAliases = [] }) => boardAliases];

/** The ways to name a trace. An id comes before a name, which a user may have made look like another id. */
const CHANNEL_NAMES: Naming[] = [
  ({ channel }: TraceInfo) => channel.id,
  ({ channel }: TraceInfo) => channel.name,
  ({ channel }: TraceInfo) => labelOf(channel),
].flatMap((nameOf) => [
  nameOf,
  ...BOARD_NAMES.map(
    (boardsOf) => (trace: TraceInfo) => [boardsOf(trace)].flat().map((board) => `${board}:${nameOf(trace)}`),
  ),
]);

function hintFor(name: string, traces: TraceInfo[], namings: Naming[]): Message {
  const [usual = [], ...others] = namings.map((nameOf) =>
    [...new Set(traces.flatMap(nameOf))].filter(Boolean),
  );
  const word = suggest(name, [...usual, ...others.flat()]);
  if (word) return message('profile.didYouMean', { word });
  const known = usual.length > MAX_LISTED ? [...usual.slice(0, MAX_LISTED), '…'] : usual;
  return message('profile.oneOf', { known: known.join(', ') });
}

/** The traces that the lists name, in the order in which they were named. */
function named(
  traces: TraceInfo[],
  lists: string[],
  namings: Naming[],
  refusal: 'export.unknownBoard' | 'export.unknownChannel',
): TraceInfo[] {
  const find = (name: string): TraceInfo[] | undefined =>
    namings
      .map((nameOf) =>
        traces.filter((trace) => [nameOf(trace)].flat().some((own) => own && folded(own) === folded(name))),
      )
      .find(({ length }) => length > 0);
  const demand = (name: string): TraceInfo[] => {
    const found = find(name);
    if (found) return found;
    throw new Failure(refusal, {
      name: name.trim().slice(0, 80),
      hint: hintFor(name.trim(), traces, namings),
    });
  };
  // A name may have a comma of its own.
  return [
    ...new Set(lists.flatMap((list) => find(list) ?? list.replace(/,\s*$/, '').split(',').flatMap(demand))),
  ];
}

/** Throws for a name that none of the traces has. */
export function chooseTraces(all: TraceInfo[], { traces, boards, channels }: TraceChoice): TraceInfo[] {
  const keys = traces && currentKeys(all, traces);
  let chosen = keys ? all.filter(({ key }) => keys.includes(key)) : all;
  if (traces && chosen.length === 0) throw new Failure('export.nothing');
  if (boards) chosen = named(chosen, boards, BOARD_NAMES, 'export.unknownBoard');
  return channels ? named(chosen, channels, CHANNEL_NAMES, 'export.unknownChannel') : chosen;
}
