import type { Texts } from '../../locales/languages';

export const TEXTS = {
  'firmware.TEMP12': ['12 temperatures, limits and alarms', '12 Temperaturen, Grenzwerte und Alarme'],
  'field.role': ['Role', 'Aufgabe'],
  'field.follows': ['On while', 'Ein bei'],
  'field.whenMissing': ['While a reading is missing', 'Solange ein Messwert fehlt'],
  'whenMissing.hold': ['Stay as it is', 'Unverändert lassen'],
  'whenMissing.on': ['Switch on', 'Einschalten'],
  'whenMissing.off': ['Switch off', 'Ausschalten'],
  'temp.role.auto': ['As the board reports', 'Wie vom Board gemeldet'],
  'temp.role.ds18b20': ['DS18B20 sensor', 'DS18B20-Sensor'],
  'temp.role.adc': ['ADC input', 'ADC-Eingang'],
  'temp.role.input': ['Digital input', 'Digitaleingang'],
  'temp.role.output': ['Digital output', 'Digitalausgang'],
  'temp.role.alarm': ['Alarm output', 'Alarmausgang'],
  'temp.digital': ['Digital input or output', 'Digitaler Ein- oder Ausgang'],
  'temp.extremes': ['min {{min}} · max {{max}}', 'min. {{min}} · max. {{max}}'],
  'temp.noReading': ['The board sends no reading', 'Das Board sendet keinen Messwert'],
  'temp.rising': ['rising', 'steigend'],
  'temp.falling': ['falling', 'fallend'],
  'temp.steady': ['steady', 'gleichbleibend'],
  'temp.tools': ['Tools', 'Werkzeuge'],
  'temp.resetExtremes': ['Reset min and max', 'Min. und Max. zurücksetzen'],
  'temp.resetExtremesQuestion': [
    'The lowest and highest values of all channels will be forgotten.',
    'Die kleinsten und größten Werte aller Kanäle gehen verloren.',
  ],
  'temp.lcd': ['LCD preview', 'LCD-Vorschau'],
  'temp.lcdHint': [
    "The 16 cells as the board sends them, before this app's scaling. The display may arrange them differently.",
    'Die 16 Zellen, wie das Board sie sendet, vor der Skalierung durch diese App. Das Display kann sie anders anordnen.',
  ],
  'temp.sheet': ['Export setup sheet…', 'Einrichtungsblatt exportieren…'],
  'temp.sheetTitle': ['TEMP12 setup sheet', 'TEMP12-Einrichtungsblatt'],
  'temp.sheetHint': [
    "For use without a PC, enter these values in the vendor's tool and save them to the EEPROM there. Then set factor 1 and offset 0 in µPIO Studio, or readings are scaled twice.",
    'Für den Betrieb ohne PC tragen Sie diese Werte in die Herstellersoftware ein und speichern sie dort im EEPROM. Setzen Sie danach in µPIO Studio Faktor 1 und Offset 0, sonst wird doppelt skaliert.',
  ],
  'temp.runsOnPcShort': [
    'Scaling, limits and alarms run on this PC, only while it is connected.',
    'Skalierung und Alarme laufen nur mit verbundenem PC.',
  ],
  'temp.runsOnPc': [
    "These settings run on this PC, not on the board, because its configuration upload is undocumented. They work only while the app is connected. A channel's real function is set with the vendor's tool.",
    'Diese Einstellungen laufen auf diesem PC, nicht auf dem Board, weil dessen Konfigurationsprotokoll nicht dokumentiert ist. Sie wirken nur, solange die App verbunden ist. Die eigentliche Funktion eines Kanals legt die Herstellersoftware fest.',
  ],
  'temp.diffHint': [
    'A difference takes its scaling from its two channels, and has limits only.',
    'Eine Differenz übernimmt die Skalierung ihrer beiden Kanäle und hat nur Grenzwerte.',
  ],
  'temp.followsHint': [
    'The output is on while any of these holds',
    'Der Ausgang ist ein, solange eines davon zutrifft',
  ],
  'temp.noLimitsYet': [
    'Give a measuring channel a limit first.',
    'Geben Sie zuerst einem Messkanal einen Grenzwert.',
  ],
  'temp.question': [
    'The board was away. These outputs are off, and follow no rule: {{channels}}.',
    'Das Board war weg. Diese Ausgänge sind aus und folgen keiner Regel: {{channels}}.',
  ],
  'temp.contradicts': [
    'The board sends "{{text}}" here, which does not fit the role "{{role}}".',
    'Das Board sendet hier „{{text}}“; das passt nicht zur Aufgabe „{{role}}“.',
  ],
  'temp.adcOnPortC': [
    '{{pin}} cannot be an ADC input: only port C has them.',
    '{{pin}} kann kein ADC-Eingang sein: Die gibt es nur an Port C.',
  ],
  'temp.alarmFollowsNothing': [
    'The alarm output {{pin}} follows no limit. Choose at least one.',
    'Der Alarmausgang {{pin}} folgt keinem Grenzwert. Wählen Sie mindestens einen.',
  ],
  'temp.roleNotOutput': [
    '{{channel}} cannot be set: its role is "{{role}}". Nothing was written.',
    '{{channel}} lässt sich nicht setzen: Seine Aufgabe ist „{{role}}“. Es wurde nichts geschrieben.',
  ],
  'temp.notDigital': [
    '{{channel}} cannot be set: it reports "{{text}}", so it is not a digital output. Nothing was written.',
    '{{channel}} lässt sich nicht setzen: Der Kanal meldet „{{text}}“ und ist daher kein Digitalausgang. Es wurde nichts geschrieben.',
  ],
  'temp.didNotFollow': [
    "{{channels}} did not follow, so it is not a digital output on the board. Set it up as one in the vendor's tool. If it is one there, check its wiring.",
    '{{channels}} folgte nicht und ist auf dem Board daher kein Digitalausgang. Richten Sie den Kanal in der Herstellersoftware so ein. Ist er dort schon einer, prüfen Sie die Verdrahtung.',
  ],
  'temp.jumpTo85': [
    '{{channel}} jumped to 85 °C, which a DS18B20 also reports after losing power. Check its wiring.',
    '{{channel}} sprang auf 85 °C; das meldet ein DS18B20 auch nach einem Stromausfall. Prüfen Sie die Verdrahtung.',
  ],
} satisfies Texts;
