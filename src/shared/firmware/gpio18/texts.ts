import type { Texts } from '../../locales/languages';

export const TEXTS = {
  'firmware.GPIO18': ['18 digital pins, 6 analog inputs', '18 Digitalpins, 6 Analogeingänge'],
} satisfies Texts;
