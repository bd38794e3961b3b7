import type { ChannelInfo } from '../../channels';
import { describeScale, scaled, type Scale } from '../scale';
import { DIFFS, DIFF_OPERANDS, TERMINALS, type Cell, type Diff, type Terminal } from './codec';
import { areIdentical, isDigital, type Role, type Temp12Profile } from './profile';

/** What a channel has been seen to send. It outlasts a missing reading, so that descriptions stay steady. */
export interface Seen {
  name: string;
  kind?: 'level' | 'number';
  unit: string;
  decimals: number;
}

export function learn(seen: Seen | undefined, cell: Cell): Seen {
  const known = { unit: '', decimals: 1, ...seen, name: cell.name === '--' ? '' : cell.name };
  if (cell.kind === 'level') return { ...known, kind: 'level' };
  if (cell.kind !== 'number') return known;
  // A long number pushes the unit out of its cell.
  return {
    ...known,
    kind: 'number',
    unit: cell.unit || known.unit,
    decimals: Math.max(known.decimals, cell.decimals),
  };
}

export function contradicts(role: Role, cell: Cell | undefined): boolean {
  if (role === 'auto' || !cell) return false;
  return isDigital(role) ? cell.kind === 'number' || cell.kind === 'limit' : cell.kind === 'level';
}

const UNSCALED: Scale = { unit: '', factor: 1, offset: 0, high: null, low: null };

function scaleOf({ channels }: Temp12Profile, terminal: Terminal): Scale {
  return isDigital(channels[terminal].role) ? UNSCALED : channels[terminal];
}

/** Offsets cancel in a difference. Undefined where the two channels' factors give it no one scale. */
function diffScale(profile: Temp12Profile, diff: Diff): Scale | undefined {
  const [a, b] = DIFF_OPERANDS[diff].map((terminal) => scaleOf(profile, terminal)) as [Scale, Scale];
  const unit = a.unit || (a.offset === 0 ? '' : b.unit);
  return a.factor === b.factor ? { unit, factor: a.factor, offset: 0, ...profile.channels[diff] } : undefined;
}

/** The board's own difference is in the board's unit, so it stays unscaled where no one factor fits. */
export const effectiveDiffScale = (profile: Temp12Profile, diff: Diff): Scale =>
  diffScale(profile, diff) ?? { ...UNSCALED, ...profile.channels[diff] };

export function valuesOf(cells: Cell[], profile: Temp12Profile): number[] {
  const numberAt = (terminal: Terminal): number => {
    const cell = cells[TERMINALS.indexOf(terminal)]!;
    return cell.kind === 'number' ? cell.value : NaN;
  };
  const terminals = TERMINALS.map((terminal, index) => {
    const cell = cells[index]!;
    return cell.kind === 'level' ? cell.value : scaled(numberAt(terminal), scaleOf(profile, terminal));
  });
  const diffs = DIFFS.map((diff, index) => {
    const cell = cells[TERMINALS.length + index]!;
    const [a, b] = DIFF_OPERANDS[diff];
    const isComputed = cell.kind === 'none' && areIdentical(profile.channels[a], profile.channels[b]);
    const reported = cell.kind === 'number' ? cell.value : isComputed ? numberAt(a) - numberAt(b) : NaN;
    return scaled(reported, effectiveDiffScale(profile, diff));
  });
  return [...terminals, ...diffs];
}

export function channelsOf(profile: Temp12Profile, seen: Seen[]): ChannelInfo[] {
  const reportedAt = (terminal: Terminal): Seen => {
    const known = seen[TERMINALS.indexOf(terminal)]!;
    const { role } = profile.channels[terminal];
    return { ...known, unit: known.unit || (role === 'ds18b20' ? '°C' : role === 'adc' ? 'V' : '') };
  };
  const terminals = TERMINALS.map((id): ChannelInfo => {
    const { role, name } = profile.channels[id];
    const reported = reportedAt(id);
    const isLevel = reported.kind ? reported.kind === 'level' : isDigital(role);
    const rest = isLevel
      ? { unit: '', kind: 'level' as const, decimals: 0 }
      : describeScale(scaleOf(profile, id), reported);
    return { id, name: name || reported.name, ...rest };
  });
  const diffs = DIFFS.map((id): ChannelInfo => {
    const [a, b] = DIFF_OPERANDS[id];
    return { id, name: `${a}−${b}`, ...describeScale(effectiveDiffScale(profile, id), reportedAt(a)) };
  });
  return [...terminals, ...diffs];
}
