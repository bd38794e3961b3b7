import type { Texts } from './languages';

export const TEXTS = {
  'run.continuous': ['Continuous recording', 'Daueraufzeichnung'],
  'run.allDays': ['All days as one', 'Alle Tage am Stück'],
  'run.files': ['Files: {{count}}', 'Dateien: {{count}}'],
  'run.empty': ['There is no recording in {{folder}}.', 'In {{folder}} liegt keine Aufzeichnung.'],
  'run.noTarget': [
    'Name the recordings or their folder first, and the CSV file to write last.',
    'Nennen Sie zuerst die Aufzeichnungen oder ihren Ordner und zuletzt die CSV-Datei, die geschrieben werden soll.',
  ],
  'run.incomplete': [
    '{{file}} is incomplete. Files that could not be read in full: {{count}}. All others were exported.',
    '{{file}} ist unvollständig. Nicht vollständig lesbare Dateien: {{count}}. Alle anderen wurden exportiert.',
  ],
  'run.leftOut': [
    'The export lacks all or part of one file. {{cause}}',
    'Im Export fehlt eine Datei ganz oder teilweise. {{cause}}',
  ],
  'run.notShown': [
    'All or part of one file is not shown. {{cause}}',
    'Eine Datei wird nicht oder nur teilweise angezeigt. {{cause}}',
  ],
  'run.moreProblems': [
    'Further files that cannot be read: {{count}}.',
    'Weitere Dateien, die sich nicht lesen lassen: {{count}}.',
  ],
  'export.ontoOther': [
    '{{file}} is a recording and was left as it is. Choose another name for the CSV file.',
    '{{file}} ist eine Aufzeichnung und bleibt unverändert. Wählen Sie für die CSV-Datei einen anderen Namen.',
  ],
  'note.readOnly': [
    'The note was not added, because {{file}} or its folder is read-only. Copy the recording to a folder that you can write to.',
    'Die Notiz wurde nicht hinzugefügt, weil {{file}} oder der Ordner schreibgeschützt ist. Kopieren Sie die Aufzeichnung in einen beschreibbaren Ordner.',
  ],
  'note.locked': [
    'The note was not added, because another program has locked {{file}}. Close the file there and try again.',
    'Die Notiz wurde nicht hinzugefügt, weil ein anderes Programm {{file}} sperrt. Schließen Sie die Datei dort und versuchen Sie es erneut.',
  ],
  'recordings.single': ['Single recordings', 'Einzelaufzeichnungen'],
  'recordings.none': [
    'There is none yet. Press Record while a board is live.',
    'Es gibt noch keine. Drücken Sie „Aufzeichnen“, während ein Board live ist.',
  ],
  'recordings.recordTo': ['Record chosen boards…', 'Gewählte Boards aufzeichnen…'],
  'recordings.days': ['Daily files', 'Tagesdateien'],
  'recordings.continuousOff': [
    'Continuous recording is off. Switch it on in Preferences to get a file per day.',
    'Die Daueraufzeichnung ist aus. Schalten Sie sie in den Einstellungen ein, um eine Datei pro Tag zu erhalten.',
  ],
  'recordings.noDays': [
    'The first file begins once a board is live.',
    'Die erste Datei beginnt, sobald ein Board live ist.',
  ],
  'recordings.downloads': ['Downloads', 'Downloads'],
  'recordings.noDownloads': [
    'Reports, exports and pictures will be listed here.',
    'Berichte, Exporte und Bilder erscheinen hier.',
  ],
  'recordings.all': ['Show all {{count}}', 'Alle {{count}} zeigen'],
  'recordings.fewer': ['Show fewer', 'Weniger zeigen'],
  'recordings.diskUse': ['Disk use', 'Speicherplatz'],
  'recordings.exports': ['Reports and exports', 'Berichte und Exporte'],
  'recordings.free': ['Free on the disk', 'Noch frei'],
  'events.title': ['Events and notes ({{count}})', 'Ereignisse und Notizen ({{count}})'],
  'events.none': [
    'This recording has no events or notes.',
    'Diese Aufzeichnung enthält keine Ereignisse oder Notizen.',
  ],
  'events.most': [
    'There may be more: the list holds {{most}} at most.',
    'Es kann weitere geben: Die Liste fasst höchstens {{most}}.',
  ],
  'period.title': ['Period', 'Zeitraum'],
  'period.days': ['{{days}} days', '{{days}} Tage'],
  'period.day': ['Last 24 hours', 'Letzte 24 Stunden'],
  'period.week': ['7 days', '7 Tage'],
  'period.thirtyDays': ['30 days', '30 Tage'],
  'period.thisMonth': ['This month', 'Dieser Monat'],
  'period.lastMonth': ['Last month', 'Letzter Monat'],
  'period.all': ['Everything', 'Alles'],
  'period.empty': ['Nothing was recorded in this period.', 'In diesem Zeitraum wurde nichts aufgezeichnet.'],
} satisfies Texts;
