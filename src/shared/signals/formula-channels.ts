import type { ChannelInfo } from '../channels';
import { describeLimits } from '../firmware/alarm-fields';
import { FORMULA_IDS, type FormulaId, type FormulaSetup } from './formula-fields';

export interface WithFormulas {
  channels: Partial<Record<FormulaId, FormulaSetup>>;
}

/** The board's own channels, followed by the formulas that the profile sets up. */
export function withFormulas(own: ChannelInfo[], { channels }: WithFormulas): ChannelInfo[] {
  const formulas = FORMULA_IDS.flatMap((id): ChannelInfo[] => {
    const setup = channels[id];
    if (!setup) return [];
    const { name = '', unit = '' } = setup;
    return [{ id, name, unit, kind: 'number', decimals: 2, ...describeLimits(setup) }];
  });
  return formulas.length > 0 ? [...own, ...formulas] : own;
}
