import { splitCondition } from '../../../shared/alarms';
import type { ChannelInfo } from '../../../shared/channels';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import { isOneOf } from '../../../shared/pins';
import { FORMULA_IDS, type FormulaId } from '../../../shared/signals/formula-fields';
import { namesIn } from './formula-trial';

/** The other formulas that name this one, and the outputs whose rule goes by it. */
export function usersOf(id: FormulaId, profile: Profile): ChannelInfo[] {
  const isUser = ({ id: other, output }: ChannelInfo): boolean => {
    if (isOneOf(FORMULA_IDS, other))
      return other !== id && namesIn(profile.channels[other]!.formula).includes(id);
    const followed = output?.follows.map((condition) => splitCondition(condition)[0]) ?? [];
    return output?.thermostat?.sensor === id || followed.includes(id);
  };
  return definitionOf(profile.firmware).channelsOf(profile).filter(isUser);
}
