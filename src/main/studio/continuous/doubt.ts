import { continuousSettings, type ContinuousSettings } from '../../../shared/services/continuous';
import type { SettingsFile } from '../../profiles/settings';
import type { Limits } from '../../recording/life/retention';

const LIMIT_KEYS = ['keepDays', 'keepGb'] as const;

/** A symbol, because it describes one change and must not be stored with the settings. */
const NAMED_LIMITS = Symbol('named limits');

/** Settings that also tell which limits the flags or the latest change have named, even at their old values. */
export type NamedSettings = ContinuousSettings & { [NAMED_LIMITS]?: (keyof Limits)[] };

export const noteNamedLimits = (changes: Partial<ContinuousSettings>): Partial<NamedSettings> => ({
  [NAMED_LIMITS]: LIMIT_KEYS.filter((key) => changes[key] !== undefined),
});

export const namesBothLimits = (settings: NamedSettings): boolean =>
  settings[NAMED_LIMITS]?.length === LIMIT_KEYS.length;

/**
 * Whether a change in Preferences confirms the limits. A flag can hide a stored limit, which the user
 * then has not seen, and which would apply at the next start.
 */
export function confirmsLimits(settings: NamedSettings, file: SettingsFile): boolean {
  const named = settings[NAMED_LIMITS] ?? [];
  const stored = continuousSettings.parse(file.value.services?.continuous ?? {});
  return named.length > 0 && LIMIT_KEYS.every((key) => named.includes(key) || stored[key] === settings[key]);
}
