import type { Texts } from './languages';

export const TEXTS = {
  'sidebar.show': ['Show sidebar', 'Seitenleiste einblenden'],
  'sidebar.hide': ['Hide sidebar', 'Seitenleiste ausblenden'],
  'sidebar.unreachable': ['No connection: {{boards}}', 'Keine Verbindung: {{boards}}'],
  'sidebar.asking': ['Waiting for your answer: {{boards}}', 'Wartet auf Ihre Antwort: {{boards}}'],
  'sidebar.recording': ['Recording is on', 'Die Aufzeichnung läuft'],
  'entry.revert': ['Back to the old value', 'Zurück zum alten Wert'],
} satisfies Texts;
