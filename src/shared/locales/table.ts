import type { Texts } from './languages';

export const TEXTS = {
  'field.hysteresis': ['Hysteresis', 'Hysterese'],
  'field.delaySeconds': ['Delay', 'Verzögerung'],
  'field.alarmWhen': ['Alarm when', 'Alarm bei'],
  'field.words': ['Own words', 'Eigene Wörter'],
  'field.on': ['Word for ON', 'Wort für EIN'],
  'field.off': ['Word for OFF', 'Wort für AUS'],
  'field.minOnSeconds': ['Least time on', 'Mindestlaufzeit'],
  'field.minOffSeconds': ['Least time off', 'Mindestpause'],
  'field.activeLow': ['Active low', 'Low-aktiv'],
  'table.open': ['Names and limits…', 'Namen und Grenzwerte…'],
  'table.title': ['Channels, limits and alarm outputs', 'Kanäle, Grenzwerte und Alarmausgänge'],
  'table.limits': ['Limits', 'Grenzwerte'],
  'table.runsOnPc': [
    'Limits and alarm outputs run on this PC, not on the board. They work only while the app is running and connected.',
    'Grenzwerte und Alarmausgänge laufen auf diesem PC, nicht auf dem Board. Sie wirken nur, solange die App läuft und verbunden ist.',
  ],
  'table.hint': [
    'Arrow keys and Enter move between cells. Tick rows to set them together, or paste a block from a spreadsheet.',
    'Pfeiltasten und Eingabetaste wechseln die Zelle. Markieren Sie Zeilen, um sie gemeinsam zu setzen, oder fügen Sie einen Tabellenblock ein.',
  ],
  'table.selected': [
    '{{count}} rows are ticked. A change in one of them sets all, except for the name.',
    '{{count}} Zeilen sind markiert. Eine Änderung in einer davon gilt für alle, außer beim Namen.',
  ],
  'table.select': ['Select {{channel}}', '{{channel}} markieren'],
  'table.selectAll': ['Select all rows', 'Alle Zeilen markieren'],
  'table.calibrate': ['Sensor and calibration of {{channel}}', 'Sensor und Kalibrierung von {{channel}}'],
  'table.never': ['Never', 'Nie'],
  'table.twoSteps': ['2 steps', '2 Schritte'],
  'table.skipped': [
    'These rows cannot take that setting and stay as they were: {{channels}}.',
    'Diese Zeilen können die Einstellung nicht annehmen und bleiben unverändert: {{channels}}.',
  ],
  'table.badCell': [
    'Nothing was pasted. {{cell}}: {{cause}}',
    'Es wurde nichts eingefügt. {{cell}}: {{cause}}',
  ],
  'table.tooLarge': [
    'Nothing was pasted: the block does not fit. Rows left from this cell: {{rows}}, columns: {{columns}}.',
    'Es wurde nichts eingefügt: Der Block ist zu groß. Zeilen ab dieser Zelle: {{rows}}, Spalten: {{columns}}.',
  ],
  'table.notAChoice': [
    '"{{text}}" is none of these: {{known}}.',
    '„{{text}}“ ist nichts hiervon: {{known}}.',
  ],
  'table.tooLong': [
    'The text is longer than {{most}} characters.',
    'Der Text ist länger als {{most}} Zeichen.',
  ],
  'table.noSuchCell': ['This channel has no such setting.', 'Dieser Kanal hat diese Einstellung nicht.'],
  'table.unitQuestion': ['What becomes of the limits?', 'Was wird aus den Grenzwerten?'],
  'table.unitHint': [
    'The limits were written for the old unit. Check the factor and offset for the new one, then choose. Cancel keeps the old unit.',
    'Die Grenzwerte gelten für die alte Einheit. Prüfen Sie Faktor und Offset für die neue und wählen Sie dann. Abbrechen behält die alte Einheit.',
  ],
  'table.converted': ['Now {{before}}, converted {{after}}', 'Bisher {{before}}, umgerechnet {{after}}'],
  'table.clearLimits': ['Clear limits', 'Grenzwerte löschen'],
  'table.outputs': ['What controls the outputs', 'Steuerung der Ausgänge'],
  'table.noOutputs': [
    'Set a pin to the mode "Output" first. It can then follow the alarms above, a thermostat or a timer.',
    'Stellen Sie zuerst einen Pin auf den Modus „Ausgang“. Er kann dann den Alarmen oben, einem Thermostat oder einem Zeitplan folgen.',
  ],
  'table.noAlarmRole': [
    'Give a channel the role "Digital output" first. It can then follow the alarms above, a thermostat or a timer.',
    'Geben Sie zuerst einem Kanal die Aufgabe „Digitalausgang“. Er kann dann den Alarmen oben, einem Thermostat oder einem Zeitplan folgen.',
  ],
  'table.activeLow': [
    'Active low: the pin has 0 V for ON, and Vcc for OFF',
    'Low-aktiv: Der Pin führt 0 V für EIN und Vcc für AUS',
  ],
} satisfies Texts;
