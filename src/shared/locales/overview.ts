import type { Texts } from './languages';

export const TEXTS = {
  'command.overview': ['Overview', 'Übersicht'],
  'fullScreen.enter': ['Full screen', 'Vollbild'],
  'fullScreen.leave': ['Leave full screen', 'Vollbild beenden'],
  'overview.empty': [
    'No board is in the list. Once one is added, its values show here.',
    'Die Liste enthält kein Board. Sobald eines hinzugefügt ist, erscheinen hier seine Werte.',
  ],
  'overview.choose': ['Choose the values of {{board}}', 'Werte von {{board}} wählen'],
  'overview.usual': ['Use the default', 'Vorgabe verwenden'],
  'overview.noneChosen': ['No value is chosen.', 'Es ist kein Wert gewählt.'],
  'overview.lost': ['No connection', 'Keine Verbindung'],
  'overview.lastValues': ['Last values: {{time}}', 'Letzte Werte: {{time}}'],
  'overview.unknown': ['State unknown', 'Zustand unbekannt'],
  'overview.boardsLive': ['Boards live: {{live}} of {{all}}', 'Boards verbunden: {{live}} von {{all}}'],
  'overview.noAlarm': ['No open alarm', 'Kein offener Alarm'],
  'overview.alarms': ['Open alarms: {{open}}', 'Offene Alarme: {{open}}'],
  'overview.unacknowledged': ['Ended, not acknowledged: {{ended}}', 'Beendet, nicht quittiert: {{ended}}'],
  'overview.moreAlarms': ['Further open alarms: {{more}}', 'Weitere offene Alarme: {{more}}'],
  'overview.since': ['since {{time}}', 'seit {{time}}'],
  'overview.notRecording': ['Not recording', 'Keine Aufzeichnung'],
  'overview.recording': ['Recording since {{time}}', 'Aufzeichnung seit {{time}}'],
  'overview.noBroker': ['MQTT is off', 'MQTT ist aus'],
} satisfies Texts;
