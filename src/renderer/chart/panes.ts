import { unitsOf, type Line } from './lines';

/** The row above all panes in which marks have their labels. */
export const MARK_ROW = 15;
/** The row above a pane that holds its title and its limits. No trace or mark is drawn there. */
export const TITLE_ROW = 15;

const LEAST_PANE = 33;
const LEAST_LANE = 13;
const MOST_LANE = 22;
const MOST_LANE_ALONE = 40;
const UNTITLED_GAP = 6;

/** The traces of one unit, or the digital channels of one board. */
export interface Group {
  /** Absent for lanes. */
  unit?: string;
  /** Of lanes, in a chart of several boards. */
  board?: string;
  lines: Line[];
}

export interface Pane extends Group {
  top: number;
  height: number;
}

export function groupsOf(lines: Line[]): Group[] {
  const lanes = lines.filter(({ isLane }) => isLane);
  return [
    ...unitsOf(lines).map((unit) => ({
      unit,
      lines: lines.filter((line) => !line.isLane && line.unit === unit),
    })),
    ...[...new Set(lanes.map(({ board }) => board))].map((board) => ({
      board: lanes[0]!.prefix ? board : undefined,
      lines: lanes.filter((line) => line.board === board),
    })),
  ];
}

const isAnalog = ({ unit }: Group): boolean => unit !== undefined;
const gapAbove = (group: Group): number => (isAnalog(group) || group.board ? TITLE_ROW : UNTITLED_GAP);
const leastOf = (group: Group): number => (isAnalog(group) ? LEAST_PANE : LEAST_LANE * group.lines.length);
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** Below this, panes would be too flat to read, so they scroll instead. */
export const leastHeight = (groups: Group[]): number =>
  MARK_ROW + sum(groups.map((group) => gapAbove(group) + leastOf(group)));

/** Stacks the groups from the top. Lanes take a little of the spare height, and crowded panes the most. */
export function panesOf(groups: Group[], height: number): Pane[] {
  const spare = Math.max(0, height - leastHeight(groups));
  const lanes = sum(groups.map((group) => (isAnalog(group) ? 0 : group.lines.length)));
  const weightOf = (group: Group): number => (isAnalog(group) ? Math.sqrt(1 + group.lines.length) : 0);
  const weights = sum(groups.map(weightOf));
  const [mostLane, lanesShare] = weights > 0 ? [MOST_LANE, 0.15] : [MOST_LANE_ALONE, 1];
  const perLane = lanes && Math.floor(Math.min(mostLane - LEAST_LANE, (lanesShare * spare) / lanes));
  let bottom = MARK_ROW;
  return groups.map((group) => {
    const extra = isAnalog(group)
      ? ((spare - perLane * lanes) * weightOf(group)) / weights
      : perLane * group.lines.length;
    const pane = { ...group, top: bottom + gapAbove(group), height: Math.floor(leastOf(group) + extra) };
    bottom = pane.top + pane.height;
    return pane;
  });
}
