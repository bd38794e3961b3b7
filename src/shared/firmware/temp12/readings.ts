import type { ChannelInfo } from '../../channels';
import { SensorChannel } from '../../signals/sensor-channel';
import { describeInput, describeLimits, describeOutput, describeWords } from '../alarm-fields';
import { textInputOf } from '../reference';
import { describeScale, describeSensorScale, scaleOf, scaled, unitOfScale, type Scale } from '../scale';
import { CHANNEL_IDS, DIFFS, DIFF_OPERANDS, TERMINALS, type Cell, type Diff, type Terminal } from './codec';
import { isDigital, rulesOf, type Role, type Temp12Profile, type TerminalSetup } from './profile';
import { NOTHING_SEEN, isPossible, learn, stepOf, type Seen } from './sensors';

export function contradicts(role: Role, cell: Cell | undefined): boolean {
  if (role === 'auto' || !cell) return false;
  return isDigital(role) ? cell.kind === 'number' || cell.kind === 'limit' : cell.kind === 'level';
}

/** One terminal: how it is set up, and what the board says of it. */
interface Source {
  role: Role;
  scale: Scale;
  reported: { unit: string; decimals: number };
  /** One step of its sensor, before scaling. */
  step: number;
  sensor?: SensorChannel;
}

/** A curve takes too long to work out for every sample. */
const sensors = new WeakMap<TerminalSetup, { decimals?: number; channel: SensorChannel }>();

function sensorOf(setup: TerminalSetup, { decimals }: Seen): SensorChannel | undefined {
  if (setup.role !== 'adc' || !setup.sensor) return undefined;
  const known = sensors.get(setup);
  if (known && known.decimals === decimals) return known.channel;
  const channel = new SensorChannel(setup.sensor, setup, textInputOf(setup.reference, decimals));
  sensors.set(setup, { decimals, channel });
  return channel;
}

function valueOf(reported: number, { sensor, scale, reported: { unit } }: Source): number {
  if (!sensor) return scaled(reported, scale);
  // A curve makes sense only of volts, and the vendor's tool may have set the terminal to something else.
  return unit === 'V' ? sensor.valueAt(reported) : NaN;
}

function sourceOf({ channels }: Temp12Profile, allSeen: Seen[], terminal: Terminal): Source {
  const [setup, seen] = [channels[terminal], allSeen[TERMINALS.indexOf(terminal)] ?? NOTHING_SEEN];
  const { role } = setup;
  return {
    role,
    scale: isDigital(role) ? scaleOf() : role === 'adc' ? setup : { ...setup, sensor: undefined },
    reported: {
      unit: seen.unit || (role === 'ds18b20' ? '°C' : role === 'adc' ? 'V' : ''),
      decimals: Math.max(1, seen.decimals ?? 1),
    },
    step: stepOf(setup, seen),
    sensor: sensorOf(setup, seen),
  };
}

const operandsOf = (profile: Temp12Profile, seen: Seen[], diff: Diff): [Source, Source] =>
  DIFF_OPERANDS[diff].map((terminal) => sourceOf(profile, seen, terminal)) as [Source, Source];

/** An offset alone keeps the unit. A factor without a unit's name gives one that we know nothing of. */
const unitOf = ({ scale, reported }: Source): string => unitOfScale({ ...scale, offset: 0 }, reported.unit);

function shareUnit(a: Source, b: Source): boolean {
  if (unitOf(a) !== unitOf(b) || isDigital(a.role) || isDigital(b.role)) return false;
  if (unitOf(a) !== '') return true;
  // Two values without a unit are alike if the board's are, and the user has set both up.
  const isSetUp = ({ role, scale }: Source): boolean =>
    role !== 'auto' || scale.factor !== 1 || scale.offset !== 0;
  return a.reported.unit === b.reported.unit && !a.sensor === !b.sensor && (isSetUp(a) || isSetUp(b));
}

/** The board's own difference is in the board's unit, so it stays unscaled where no one factor fits. */
function boardDiffScale({ scale: a }: Source, { scale: b }: Source): Scale {
  if (a.sensor ?? b.sensor) return scaleOf();
  const unit = a.unit || (a.offset === 0 ? '' : b.unit);
  return scaleOf(a.factor === b.factor ? { unit, factor: a.factor } : {});
}

export function valuesOf(
  cells: Cell[],
  profile: Temp12Profile,
  seen = cells.map((cell) => learn(NOTHING_SEEN, cell)),
): number[] {
  const impossible = new Set<Terminal>();
  const terminals = TERMINALS.map((terminal, index) => {
    const cell = cells[index]!;
    if (cell.kind !== 'number') return cell.kind === 'level' ? cell.value : NaN;
    if (isPossible(cell.value, terminal, profile.channels[terminal], seen[index]!))
      return valueOf(cell.value, sourceOf(profile, seen, terminal));
    impossible.add(terminal);
    return NaN;
  });
  const numberAt = (terminal: Terminal): number => {
    const index = TERMINALS.indexOf(terminal);
    return cells[index]!.kind === 'number' ? terminals[index]! : NaN;
  };
  const diffs = DIFFS.map((diff) => {
    const cell = cells[CHANNEL_IDS.indexOf(diff)]!;
    const [a, b] = operandsOf(profile, seen, diff);
    const [first, second] = DIFF_OPERANDS[diff];
    if (shareUnit(a, b)) {
      // Through the first one's factor, so that it is rounded like that channel.
      const { factor } = a.scale;
      return scaled((numberAt(first) - numberAt(second)) / factor, { factor, offset: 0 });
    }
    const isUsable = cell.kind === 'number' && !impossible.has(first) && !impossible.has(second);
    return isUsable ? scaled(cell.value, boardDiffScale(a, b)) : NaN;
  });
  return [...terminals, ...diffs];
}

function describeTerminal(profile: Temp12Profile, allSeen: Seen[], id: Terminal): ChannelInfo {
  const [setup, seen] = [profile.channels[id], allSeen[TERMINALS.indexOf(id)] ?? NOTHING_SEEN];
  const { role, scale, reported, step, sensor } = sourceOf(profile, allSeen, id);
  const isLevel = seen.kind ? seen.kind === 'level' : isDigital(role);
  const canBeOutput = role === 'output' || role === 'alarm' || (role === 'auto' && isLevel);
  return {
    id,
    name: setup.name || seen.name,
    // A limit stays on a channel that sends a level, so that it raises "no reading" there.
    ...(isLevel
      ? { unit: '', kind: 'level', decimals: 0, ...describeLimits(scale) }
      : sensor
        ? describeSensorScale(scale, sensor)
        : describeScale(scale, { ...reported, step })),
    ...((role === 'input' || role === 'auto') && describeInput(setup)),
    ...(isLevel && describeWords(setup)),
    ...(canBeOutput && describeOutput(rulesOf(setup))),
  };
}

function describeDiff(profile: Temp12Profile, seen: Seen[], id: Diff): ChannelInfo {
  const [a, b] = operandsOf(profile, seen, id);
  const isComputed = shareUnit(a, b);
  const scale = isComputed ? scaleOf({ unit: unitOf(a), factor: a.scale.factor }) : boardDiffScale(a, b);
  const described = describeScale({ ...scale, ...profile.channels[id] }, { ...a.reported, step: a.step });
  const [first, second] = [a, b].map(({ sensor }) => sensor?.describe());
  const curved = isComputed && (first ?? second);
  const offset = isComputed ? a.scale.offset - b.scale.offset : 0;
  const isAlike = !isComputed || (offset === 0 && a.scale.factor === b.scale.factor);
  const basis = isAlike ? described.basis : `${a.scale.factor} ${b.scale.factor} ${offset}`;
  return {
    id,
    name: DIFF_OPERANDS[id].join('−'),
    ...described,
    basis,
    ...(curved && {
      decimals: curved.decimals,
      resolution: curved.resolution,
      basis: `${basis} ${first?.basis} ${second?.basis}`,
    }),
  };
}

export function channelsOf(profile: Temp12Profile, seen: Seen[] = []): ChannelInfo[] {
  return [
    ...TERMINALS.map((id) => describeTerminal(profile, seen, id)),
    ...DIFFS.map((id) => describeDiff(profile, seen, id)),
  ];
}
