import type { Texts } from './languages';

export const TEXTS = {
  'clock.back': ['Clock set back by {{span}}.', 'Uhr um {{span}} zurückgestellt.'],
  'clock.forward': ['Clock jumped ahead by {{span}}.', 'Uhr um {{span}} vorgesprungen.'],
  'clock.runsOn': [
    '{{jump}} The times in this file run on, ahead of the clock.',
    '{{jump}} Die Zeiten in dieser Datei laufen weiter und gehen damit vor.',
  ],
  'recording.diskLow': [
    'The disk is nearly full: {{megabytes}} MB are left for {{folder}}. Make room, or recording will stop.',
    'Der Datenträger ist fast voll: Für {{folder}} sind noch {{megabytes}} MB frei. Schaffen Sie Platz, sonst bricht die Aufzeichnung ab.',
  ],
  'recording.retrying': [
    '{{cause}} Nothing is being recorded. Recording goes on by itself as soon as it can.',
    '{{cause}} Zurzeit wird nichts aufgezeichnet. Die Aufzeichnung geht von selbst weiter, sobald es möglich ist.',
  ],
  'recording.vanished': [
    'The recording has STOPPED, because {{file}} was deleted or moved.',
    'Die Aufzeichnung wurde ABGEBROCHEN, weil {{file}} gelöscht oder verschoben wurde.',
  ],
  'recording.back': [
    'Recording goes on in {{file}}. It was interrupted, so some samples are missing; the log names the cause.',
    'Die Aufzeichnung geht in {{file}} weiter. Sie war unterbrochen, daher fehlen Messungen; die Ursache steht im Protokoll.',
  ],
  'recording.resumed': [
    'The app ended during a recording, which goes on in a new file. What it wrote before is in {{file}}.',
    'Das Programm endete während einer Aufzeichnung. Sie geht in einer neuen Datei weiter. Das zuvor Geschriebene steht in {{file}}.',
  ],
  'recording.interrupted': ['Recording is interrupted', 'Aufzeichnung unterbrochen'],
  'quit.continuous': [
    'Continuous recording is on. Nothing is recorded while the app is closed.',
    'Die Daueraufzeichnung läuft. Solange die App beendet ist, wird nichts aufgezeichnet.',
  ],
  'history.shorten': ['Shorten the history', 'Verlauf kürzen'],
  'history.shortenQuestion': [
    'The oldest values of the live charts are dropped at once if they no longer fit. Recordings stay as they are.',
    'Die ältesten Werte der Live-Diagramme werden sofort verworfen, wenn sie nicht mehr hineinpassen. Aufzeichnungen bleiben unverändert.',
  ],
  'continuous.running': ['Recording continuously', 'Daueraufzeichnung läuft'],
  'continuous.beside': [
    'The Record button makes a separate recording beside it.',
    '„Aufzeichnen“ erstellt zusätzlich eine eigene Aufzeichnung.',
  ],
  'continuous.isOn': [
    'Record all boards continuously, in a file per day',
    'Alle Boards dauerhaft aufzeichnen, eine Datei pro Tag',
  ],
  'continuous.keepDays': ['Keep for', 'Aufbewahren für'],
  'continuous.days': ['days', 'Tage'],
  'continuous.keepGb': ['Keep at most', 'Höchstens aufbewahren'],
  'continuous.noLimit': ['no limit', 'unbegrenzt'],
  'continuous.hint': [
    'Past either limit, the oldest files are deleted at once. To keep one, rename or move it. The Record button makes a separate recording, which is never deleted.',
    'Ist eine der Grenzen überschritten, werden die ältesten Dateien sofort gelöscht. Um eine zu behalten, benennen Sie sie um oder verschieben Sie sie. „Aufzeichnen“ erstellt eine eigene Aufzeichnung, die nie gelöscht wird.',
  ],
  'continuous.folder': ['Folder: {{folder}}', 'Ordner: {{folder}}'],
  'continuous.summary': [
    'Continuous recording into {{folder}}. Files: {{files}}, {{megabytes}} MB.',
    'Daueraufzeichnung nach {{folder}}. Dateien: {{files}}, {{megabytes}} MB.',
  ],
  'continuous.failing': [
    'Continuous recording is INTERRUPTED. {{cause}}',
    'Die Daueraufzeichnung ist UNTERBROCHEN. {{cause}}',
  ],
  'continuous.untidy': [
    'Old files of continuous recording could not be deleted. {{cause}}',
    'Alte Dateien der Daueraufzeichnung ließen sich nicht löschen. {{cause}}',
  ],
  'continuous.deleted.keepDays': [
    'Deleted {{file}} ({{megabytes}} MB). Days to keep: {{value}}.',
    '{{file}} ({{megabytes}} MB) wurde gelöscht. Aufzubewahrende Tage: {{value}}.',
  ],
  'continuous.deleted.keepGb': [
    'Deleted {{file}} ({{megabytes}} MB) to stay within {{value}} GB.',
    '{{file}} ({{megabytes}} MB) wurde gelöscht, um {{value}} GB einzuhalten.',
  ],
  'continuous.deleteTitle': ['Delete old recordings?', 'Alte Aufzeichnungen löschen?'],
  'continuous.delete': ['Apply and delete', 'Übernehmen und löschen'],
  'continuous.wouldDelete': [
    'With these limits, the {{files}} oldest files of continuous recording ({{megabytes}} MB) are deleted at once. This cannot be undone.',
    'Mit diesen Grenzen werden die {{files}} ältesten Dateien der Daueraufzeichnung ({{megabytes}} MB) sofort gelöscht. Das lässt sich nicht rückgängig machen.',
  ],
  'continuous.wouldDeleteOne': [
    'With these limits, 1 file of continuous recording ({{megabytes}} MB) is deleted at once. This cannot be undone.',
    'Mit diesen Grenzen wird 1 Datei der Daueraufzeichnung ({{megabytes}} MB) sofort gelöscht. Das lässt sich nicht rückgängig machen.',
  ],
  'continuous.doubt': [
    'The settings could not be read in full, so these limits may not be yours. Nothing is deleted until you confirm or change them.',
    'Die Einstellungen ließen sich nicht vollständig lesen; diese Grenzen sind daher vielleicht nicht Ihre. Bis Sie sie bestätigen oder ändern, wird nichts gelöscht.',
  ],
  'continuous.doubtNotice': [
    'No old recordings are deleted, because the settings could not be read in full. Confirm the limits of continuous recording in Preferences. Giving both --keep-days and --keep-gb confirms them for that run.',
    'Alte Aufzeichnungen werden nicht gelöscht, weil sich die Einstellungen nicht vollständig lesen ließen. Bestätigen Sie die Grenzen der Daueraufzeichnung in den Einstellungen. --keep-days zusammen mit --keep-gb bestätigt sie für den jeweiligen Lauf.',
  ],
  'continuous.summaryInDoubt': [
    '{{state}} Nothing is deleted until the limits are confirmed in Preferences, or for one run by both --keep-days and --keep-gb.',
    '{{state}} Es wird nichts gelöscht, bis die Grenzen in den Einstellungen bestätigt sind, oder für einen Lauf durch --keep-days zusammen mit --keep-gb.',
  ],
  'continuous.confirm': ['Confirm limits', 'Grenzen bestätigen'],
  'continuous.confirmed': [
    'The limits of continuous recording were confirmed.',
    'Die Grenzen der Daueraufzeichnung wurden bestätigt.',
  ],
  'continuous.confirmedByFlags': [
    '--keep-days and --keep-gb confirm the limits of continuous recording for this run.',
    '--keep-days und --keep-gb bestätigen die Grenzen der Daueraufzeichnung für diesen Lauf.',
  ],
  'continuous.badDays': [
    '--keep-days takes a whole number from {{low}} to {{high}}, or "none", but not "{{text}}".',
    '--keep-days erwartet eine ganze Zahl von {{low}} bis {{high}} oder „none“, nicht „{{text}}“.',
  ],
  'continuous.badGb': [
    '--keep-gb takes a number from {{low}} to {{high}}, or "none", but not "{{text}}".',
    '--keep-gb erwartet eine Zahl von {{low}} bis {{high}} oder „none“, nicht „{{text}}“.',
  ],
  'continuous.help.record': [
    'record all boards continuously, in a file per day',
    'alle Boards dauerhaft aufzeichnen, eine Datei pro Tag',
  ],
  'continuous.help.keepDays': [
    'days of continuous recording to keep, or "none" for no limit (default: 365)',
    'so viele Tage der Daueraufzeichnung aufbewahren, „none“ für unbegrenzt (Vorgabe: 365)',
  ],
  'continuous.help.keepGb': [
    'GB of continuous recording to keep, or "none" for no limit (default: 10)',
    'so viele GB der Daueraufzeichnung aufbewahren, „none“ für unbegrenzt (Vorgabe: 10)',
  ],
} satisfies Texts;
