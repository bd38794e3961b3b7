import { ADC_MAX } from '../reference';

const NOISE_STEPS = 8;
const JUMP_SHARE = 0.05;

/** Another reference moves every word that is not at an end of the range. Real signals seldom jump together. */
export function looksLikeOtherReference(before: number[], after: number[]): boolean {
  const hasJumped = (word: number, index: number): boolean =>
    Math.abs(after[index]! - word) > Math.max(NOISE_STEPS, JUMP_SHARE * word);
  const isAtAnEnd = (word: number): boolean => word <= 2 * NOISE_STEPS || word >= ADC_MAX * (1 - JUMP_SHARE);
  return before.some(hasJumped) && before.every((word, index) => isAtAnEnd(word) || hasJumped(word, index));
}
