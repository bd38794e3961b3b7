import type { Texts } from './languages';

export const TEXTS = {
  'clock.back': ['Clock set back by {{span}}.', 'Uhr um {{span}} zurückgestellt.'],
  'clock.forward': ['Clock jumped ahead by {{span}}.', 'Uhr um {{span}} vorgesprungen.'],
} satisfies Texts;
