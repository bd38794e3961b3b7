import type { Texts } from './languages';

export const TEXTS = {} satisfies Texts;
