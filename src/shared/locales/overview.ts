import type { Texts } from './languages';

export const TEXTS = {
  'command.overview': ['Overview', 'Übersicht'],
  'fullScreen.enter': ['Full screen', 'Vollbild'],
  'fullScreen.leave': ['Leave full screen', 'Vollbild beenden'],
  'allBoards.empty': [
    'No board is in the list. Once one is added, its values show here.',
    'Die Liste enthält kein Board. Sobald eines hinzugefügt ist, erscheinen hier seine Werte.',
  ],
  'allBoards.choose': ['Choose the values of {{board}}', 'Werte von {{board}} wählen'],
  'allBoards.usual': ['Use the default', 'Vorgabe verwenden'],
  'allBoards.noneChosen': ['No value is chosen.', 'Es ist kein Wert gewählt.'],
  'allBoards.lost': ['No connection', 'Keine Verbindung'],
  'allBoards.lastValues': ['Last values: {{time}}', 'Letzte Werte: {{time}}'],
  'allBoards.unknown': ['State unknown', 'Zustand unbekannt'],
  'allBoards.boardsLive': ['Boards live: {{live}} of {{all}}', 'Boards verbunden: {{live}} von {{all}}'],
  'allBoards.noAlarm': ['No open alarm', 'Kein offener Alarm'],
  'allBoards.alarms': ['Open alarms: {{open}}', 'Offene Alarme: {{open}}'],
  'allBoards.unacknowledged': ['Ended, not acknowledged: {{ended}}', 'Beendet, nicht quittiert: {{ended}}'],
  'allBoards.moreAlarms': ['Further open alarms: {{more}}', 'Weitere offene Alarme: {{more}}'],
  'allBoards.since': ['since {{time}}', 'seit {{time}}'],
  'allBoards.notRecording': ['Not recording', 'Keine Aufzeichnung'],
  'allBoards.recording': ['Recording since {{time}}', 'Aufzeichnung seit {{time}}'],
  'allBoards.noBroker': ['MQTT is off', 'MQTT ist aus'],
} satisfies Texts;
