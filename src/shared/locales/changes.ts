import type { Texts } from './languages';

export const TEXTS = {
  'words.decimal': ['{{whole}}.{{fraction}}', '{{whole}},{{fraction}}'],
  'words.blank': ['{{first}} {{second}}', '{{first}} {{second}}'],
  'words.dot': ['{{first}} · {{second}}', '{{first}} · {{second}}'],
  'words.dash': ['{{first}}–{{second}}', '{{first}}–{{second}}'],
  'words.comma': ['{{first}}, {{second}}', '{{first}}, {{second}}'],
  'words.semicolon': ['{{first}}; {{second}}', '{{first}}; {{second}}'],
  'words.and': ['{{first}} and {{second}}', '{{first}} und {{second}}'],
  'words.or': ['{{first}} or {{second}}', '{{first}} oder {{second}}'],
  'change.one': ['{{setting}} from {{before}} to {{after}}', '{{setting}} von {{before}} auf {{after}}'],
  'change.given': ['{{setting}} set to {{after}}', '{{setting}} auf {{after}} gesetzt'],
  'change.removed': ['{{setting}} removed, was {{before}}', '{{setting}} entfernt, war {{before}}'],
  'change.all': ['Settings changed: {{changes}}.', 'Einstellungen geändert: {{changes}}.'],
  'change.zeroed': ['{{channel}} was zeroed.', '{{channel}} wurde genullt.'],
  'change.preset': ['{{channel}} was set to {{value}}.', '{{channel}} wurde auf {{value}} gesetzt.'],
  'alarms.csvForm': ['Form of the CSV file', 'Form der CSV-Datei'],
} satisfies Texts;
