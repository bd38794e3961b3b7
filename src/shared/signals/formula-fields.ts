import * as z from 'zod';
import { optionalLimitFields } from '../firmware/alarm-fields';
import { nameSchema, perId } from '../firmware/profile-base';
import { isOneOf } from '../pins';

export const FORMULA_IDS = [
  ...(['F1', 'F2', 'F3', 'F4', 'F5', 'F6', 'F7', 'F8'] as const),
  ...(['F9', 'F10', 'F11', 'F12', 'F13', 'F14', 'F15', 'F16'] as const),
];
export type FormulaId = (typeof FORMULA_IDS)[number];
export const isFormulaId = (id: string): id is FormulaId => isOneOf(FORMULA_IDS, id);
export const MAX_FORMULA_LENGTH = 500;

const formulaSchema = z.strictObject({
  formula: z.string().max(MAX_FORMULA_LENGTH).describe('Such as "ADC0 - ADC1" or "count(D2)".'),
  name: nameSchema.unwrap().optional(),
  unit: z.string().max(12).optional(),
  ...optionalLimitFields,
});
export type FormulaSetup = z.infer<typeof formulaSchema>;

/** The entries of a profile's `channels` that are computed on the PC. They exist only where set up. */
export const formulaFields = perId(FORMULA_IDS, formulaSchema.optional());

export interface WithFormulas {
  channels: Partial<Record<FormulaId, FormulaSetup>>;
}
