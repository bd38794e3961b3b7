import { closest, distance } from 'fastest-levenshtein';

/** The known word that `typed` was probably meant to be. */
export function suggest(typed: string, known: readonly string[]): string | undefined {
  if (known.length === 0 || typed.length > 40) return undefined;
  const lower = known.map((word) => word.toLowerCase());
  const nearest = closest(typed.toLowerCase(), lower);
  const isNear =
    distance(typed.toLowerCase(), nearest) <= Math.min(4, Math.max(1, Math.floor(nearest.length / 2)));
  return isNear ? known[lower.indexOf(nearest)] : undefined;
}
