import type { Texts } from './languages';

export const TEXTS = {
  'help.channels': [
    'only these channels, by id or name, as in B2,ADC4 or Cellar:B0',
    'nur diese Kanäle, nach Kennung oder Name, etwa B2,ADC4 oder Keller:B0',
  ],
  'help.boards': ['only these boards, by name', 'nur diese Boards, nach Name'],
  'help.events': [
    'add alarms, notes and other events as rows of their own',
    'Alarme, Notizen und andere Ereignisse als eigene Zeilen aufnehmen',
  ],
  'help.units': [
    'values as the window shows them: 30.6 % instead of the byte 78',
    'Werte wie im Fenster: 30,6 % statt des Bytes 78',
  ],
  'time.noSuchDay': ['That day does not exist.', 'Diesen Tag gibt es nicht.'],
  'time.noSuchTime': ['That time of day does not exist.', 'Diese Uhrzeit gibt es nicht.'],
  'time.skipped': [
    'That time does not exist here, because the clocks were put forward over it.',
    'Diese Uhrzeit gibt es hier nicht, weil sie bei der Zeitumstellung übersprungen wird.',
  ],
  'time.repeated': [
    '{{text}} occurs twice, because the clocks go back. The first is used. For the second, write {{second}}.',
    '{{text}} gibt es wegen der Zeitumstellung zweimal. Es gilt das erste Mal. Für das zweite schreiben Sie {{second}}.',
  ],
  'export.unknownBoard': [
    'The recording has no board "{{name}}". {{hint}}',
    'Die Aufzeichnung enthält kein Board „{{name}}“. {{hint}}',
  ],
  'export.unknownChannel': [
    'There is no channel "{{name}}" to export. {{hint}}',
    'Es gibt keinen Kanal „{{name}}“ zum Exportieren. {{hint}}',
  ],
  'export.tryGerman': [
    'A German spreadsheet reads 1.246 in this file as 1246. Add --german to get decimal commas.',
    'Eine deutsche Tabellenkalkulation liest 1.246 in dieser Datei als 1246. Mit --german erhalten Sie Dezimalkommas.',
  ],
  'export.channels': ['Channels', 'Kanäle'],
  'export.scope.charted': ['As in the chart', 'Wie im Diagramm'],
  'export.scope.all': ['All', 'Alle'],
  'export.scope.chosen': ['Own choice', 'Eigene Auswahl'],
  'export.chosenOf': ['{{count}} of {{all}}', '{{count}} von {{all}}'],
  'export.noChannel': ['Choose at least one channel.', 'Wählen Sie mindestens einen Kanal.'],
  'export.values': ['Values', 'Werte'],
  'export.mean.none': ['Every sample', 'Jede Messung'],
  'export.mean.minute': ['Means per minute', 'Minutenmittel'],
  'export.mean.hour': ['Hourly means', 'Stundenmittel'],
  'export.mean.day': ['Daily means', 'Tagesmittel'],
  'export.mean.other': ['Other means', 'Andere Mittelwerte'],
  'export.utcDays': [
    'In this form a day begins at midnight UTC.',
    'In diesem Format beginnt ein Tag um Mitternacht UTC.',
  ],
  'export.events': ['Include alarms, notes and other events', 'Mit Alarmen, Notizen und anderen Ereignissen'],
  'reportDialog.open': ['Report…', 'Bericht…'],
  'reportDialog.title': ['Report', 'Bericht'],
  'reportDialog.heading': ['Title', 'Titel'],
  'reportDialog.remark': ['Remark', 'Bemerkung'],
  'reportDialog.format': ['File type', 'Dateityp'],
  'reportDialog.pdf': ['PDF', 'PDF'],
  'reportDialog.html': ['Web page (HTML)', 'Webseite (HTML)'],
  'reportDialog.period': ['From {{from}} to {{to}}.', 'Von {{from}} bis {{to}}.'],
  'reportDialog.wholeHistory': [
    'It covers the history that is still in memory. For a longer time, use a recording.',
    'Er umfasst den Verlauf, der noch im Speicher ist. Für längere Zeiträume nehmen Sie eine Aufzeichnung.',
  ],
  'reportDialog.printHint': [
    'To get a PDF, open the report and print it.',
    'Für ein PDF öffnen Sie den Bericht und drucken ihn.',
  ],
  'reportDialog.start': ['Save report…', 'Bericht speichern…'],
  'download.file': ['Download {{file}}', '{{file}} herunterladen'],
  'download.missing': [
    'That file is not in the data folder. Links are not followed.',
    'Diese Datei liegt nicht im Datenordner. Verknüpfungen wird nicht gefolgt.',
  ],
  'download.busy': [
    'Other downloads of running recordings are under way. Try again when they have ended.',
    'Es werden gerade andere laufende Aufzeichnungen heruntergeladen. Versuchen Sie es danach erneut.',
  ],
  'download.noRoom': [
    'This recording is still open, and the server has too little free space to copy it. Stop the recording, or free some space.',
    'Diese Aufzeichnung ist noch geöffnet, und auf dem Server fehlt der Platz für eine Kopie. Beenden Sie die Aufzeichnung oder schaffen Sie Platz.',
  ],
  'upload.profile': ['Upload from this device…', 'Von diesem Gerät hochladen…'],
} satisfies Texts;
