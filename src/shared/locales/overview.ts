import type { Texts } from './languages';

export const TEXTS = {
  'command.overview': ['Overview', 'Übersicht'],
} satisfies Texts;
