import type { Texts } from './languages';

export const TEXTS = {
  'field.hysteresis': ['Hysteresis', 'Hysterese'],
  'field.delaySeconds': ['Delay', 'Verzögerung'],
  'field.alarmWhen': ['Alarm when', 'Alarm bei'],
  'field.minOnSeconds': ['Least time on', 'Mindestzeit ein'],
  'field.minOffSeconds': ['Least time off', 'Mindestzeit aus'],
  'field.activeLow': ['Active low', 'Low-aktiv'],
} satisfies Texts;
