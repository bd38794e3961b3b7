import type { Texts } from './languages';

export const TEXTS = {
  'number.invalid': ['"{{text}}" is not a number.', '„{{text}}“ ist keine Zahl.'],
  'number.ambiguous': [
    '"{{text}}" could mean thousands or decimals. Leave the mark out for thousands, or add a 0 for decimals.',
    '„{{text}}“ kann Tausender oder Nachkommastellen meinen. Lassen Sie für Tausender das Zeichen weg oder hängen Sie für Nachkommastellen eine 0 an.',
  ],
  'number.range': [
    'The number must be from {{low}} to {{high}}.',
    'Die Zahl muss zwischen {{low}} und {{high}} liegen.',
  ],
  'number.whole': ['It must be a whole number.', 'Es muss eine ganze Zahl sein.'],
  'file.missing': ['{{file}}: no such file or folder.', '{{file}}: Datei oder Ordner nicht gefunden.'],
  'file.exists': [
    '{{file}} already exists and was left as it is. Choose another name, or add --force where the command has it.',
    '{{file}} existiert bereits und bleibt unverändert. Wählen Sie einen anderen Namen oder, wo der Befehl es kennt, --force.',
  ],
  'file.isFolder': [
    '{{file}} is not an ordinary file. Name a file, not a folder or a device.',
    '{{file}} ist keine gewöhnliche Datei. Nennen Sie eine Datei, keinen Ordner und kein Gerät.',
  ],
  'file.forbidden': [
    '{{file}}: no permission. Check the access rights of the file and its folder.',
    '{{file}}: keine Berechtigung. Prüfen Sie die Zugriffsrechte der Datei und ihres Ordners.',
  ],
  'file.inUse': [
    '{{file}} is open in another program, such as Excel. Close it there and try again.',
    '{{file}} ist in einem anderen Programm geöffnet, etwa in Excel. Schließen Sie die Datei dort und versuchen Sie es erneut.',
  ],
  'file.notReplaced': [
    '{{file}} could not be replaced: it is open in another program, such as Excel, or write-protected. Close it there, or choose another name.',
    '{{file}} ließ sich nicht ersetzen: Die Datei ist in einem anderen Programm geöffnet, etwa in Excel, oder schreibgeschützt. Schließen Sie sie dort oder wählen Sie einen anderen Namen.',
  ],
  'file.readOnly': [
    '{{file}} is on a read-only disk. Choose another place, or check the disk.',
    '{{file}} liegt auf einem schreibgeschützten Datenträger. Wählen Sie einen anderen Ort oder prüfen Sie den Datenträger.',
  ],
  'file.tooLarge': [
    '{{file}} has reached the largest size that a file may have there (4 GB on FAT32). Choose another disk.',
    '{{file}} hat die dort größte erlaubte Dateigröße erreicht (4 GB bei FAT32). Wählen Sie einen anderen Datenträger.',
  ],
  'file.nameTooLong': [
    '{{file}}: the name is too long. Choose a shorter one.',
    '{{file}}: Der Name ist zu lang. Wählen Sie einen kürzeren.',
  ],
  'file.tooManyOpen': [
    'Too many files are open to open {{file}} too. Close other programs, or restart this one.',
    'Es sind zu viele Dateien geöffnet, um auch {{file}} zu öffnen. Beenden Sie andere Programme oder starten Sie dieses neu.',
  ],
  'file.diskFull': [
    'The disk is full ({{file}}). Free some space.',
    'Der Datenträger ist voll ({{file}}). Schaffen Sie Platz.',
  ],
  'file.failed': [
    '{{file}} could not be read or written ({{detail}}). Check the disk and its free space.',
    '{{file}} ließ sich nicht lesen oder schreiben ({{detail}}). Prüfen Sie den Datenträger und den freien Platz.',
  ],
  'file.outsideData': [
    '"{{file}}" is refused. Use a plain file name that ends in .{{extension}}; files stay inside the data folder.',
    '„{{file}}“ wird abgelehnt. Verwenden Sie einen einfachen Dateinamen mit der Endung .{{extension}}; Dateien bleiben im Datenordner.',
  ],
  'file.notPicked': [
    '{{file}} was not chosen in a file dialog. Choose it there again.',
    '{{file}} wurde nicht in einem Dateidialog gewählt. Wählen Sie die Datei dort erneut.',
  ],
  'file.kind.profile': ['Profiles', 'Profile'],
  'file.kind.recording': ['Recordings', 'Aufzeichnungen'],
  'file.kind.csv': ['CSV tables', 'CSV-Tabellen'],
  'file.kind.png': ['PNG images', 'PNG-Bilder'],
  'file.kind.text': ['Text files', 'Textdateien'],
  'file.kind.html': ['Web pages', 'Webseiten'],
  'file.kind.any': ['All files', 'Alle Dateien'],
  'profile.refused': [
    '{{file}}, line {{line}}{{place}}: {{cause}}',
    '{{file}}, Zeile {{line}}{{place}}: {{cause}}',
  ],
  'profile.tooLarge': [
    '{{file}} is too large for a profile: the limit is 1 MB.',
    '{{file}} ist zu groß für ein Profil: Die Grenze liegt bei 1 MB.',
  ],
  'profile.mixedEncodings': [
    '{{file}} mixes two encodings: line {{line}} is UTF-8, and another part is not. Check the umlauts, and save it as UTF-8.',
    '{{file}} mischt zwei Kodierungen: Zeile {{line}} ist UTF-8, ein anderer Teil nicht. Prüfen Sie die Umlaute und speichern Sie als UTF-8.',
  ],
  'profile.notAProfile': [
    'This is not a profile. A profile is a JSON object with "version" and "firmware".',
    'Das ist kein Profil. Ein Profil ist ein JSON-Objekt mit "version" und "firmware".',
  ],
  'profile.syntax': [
    'This is not valid JSON near «{{near}}». Check the quotes and brackets.',
    'Bei «{{near}}» ist das kein gültiges JSON. Prüfen Sie Anführungszeichen und Klammern.',
  ],
  'profile.commaExpected': ['A comma is missing before «{{near}}».', 'Vor «{{near}}» fehlt ein Komma.'],
  'profile.cutShort': [
    'The JSON ends too early. A closing bracket is missing.',
    'Das JSON endet zu früh. Eine schließende Klammer fehlt.',
  ],
  'profile.newer': [
    'Version {{version}} is newer than this release can read. Update µPIO Studio.',
    'Version {{version}} ist für dieses Programm zu neu. Aktualisieren Sie µPIO Studio.',
  ],
  'profile.wrongFirmware': [
    "The profile is for {{found}}, but the board's firmware is {{expected}}.",
    'Das Profil ist für {{found}}, die Firmware des Boards ist aber {{expected}}.',
  ],
  'profile.unknownKey': ['Unknown key {{key}}. {{hint}}', 'Unbekannter Schlüssel {{key}}. {{hint}}'],
  'profile.duplicateKey': ['"{{key}}" is given twice.', '"{{key}}" ist zweimal angegeben.'],
  'profile.missingKey': ['"{{key}}" is missing.', '"{{key}}" fehlt.'],
  'profile.notAllowed': [
    '{{value}} is not allowed here. {{hint}}',
    '{{value}} ist hier nicht erlaubt. {{hint}}',
  ],
  'profile.didYouMean': ['Did you mean "{{word}}"?', 'Meinten Sie "{{word}}"?'],
  'profile.oneOf': ['Use one of: {{known}}.', 'Möglich sind: {{known}}.'],
  'profile.wrongType': [
    'Expected {{expected}}, found {{value}}.',
    'Erwartet wird {{expected}}, gefunden wurde {{value}}.',
  ],
  'profile.type.object': ['an object in { }', 'ein Objekt in { }'],
  'profile.type.array': ['a list in [ ]', 'eine Liste in [ ]'],
  'profile.type.string': ['text in quotes', 'Text in Anführungszeichen'],
  'profile.type.boolean': ['true or false', 'true oder false'],
  'profile.type.number': ['a number', 'eine Zahl'],
  'profile.tooLong': [
    '{{value}} is longer than {{most}} characters.',
    '{{value}} ist länger als {{most}} Zeichen.',
  ],
  'profile.disconnectNotOutput': [
    '{{pin}} has a level for disconnecting, but is not an output that can be switched.',
    '{{pin}} hat einen Pegel für das Trennen, ist aber kein schaltbarer Ausgang.',
  ],
  'backup.failed': [
    'Nothing was written to the board, because the backup failed. {{cause}}',
    'Es wurde nichts auf das Board geschrieben, weil die Sicherung fehlschlug. {{cause}}',
  ],
  'settings.damaged': [
    'The settings file was damaged or unreadable ({{detail}}), and there is no good copy. It was set aside as {{file}}, and defaults are in use.',
    'Die Einstellungsdatei war beschädigt oder nicht lesbar ({{detail}}), und es gibt keine intakte Kopie. Sie wurde als {{file}} beiseitegelegt; es gelten die Vorgaben.',
  ],
  'stored.fromCopy': [
    '{{original}} was damaged ({{detail}}). What could not be read was taken from the last good copy, as far as that has it. The damaged file is kept as {{file}}.',
    '{{original}} war beschädigt ({{detail}}). Was nicht lesbar war, stammt nun aus der letzten intakten Kopie, soweit sie es enthält. Die beschädigte Datei liegt unter {{file}}.',
  ],
  'stored.leftOut': [
    '{{original}} was damaged ({{detail}}), and there is no good copy. What could not be read was left out, so check what is missing. The damaged file is kept as {{file}}.',
    '{{original}} war beschädigt ({{detail}}), und es gibt keine intakte Kopie. Was nicht lesbar war, wurde ausgelassen; prüfen Sie, was fehlt. Die beschädigte Datei liegt unter {{file}}.',
  ],
  'stored.missing': [
    '{{file}} was missing, so its last good copy is in use. To start afresh, quit and delete {{copy}} too.',
    '{{file}} fehlte; es gilt die letzte intakte Kopie. Um neu anzufangen, beenden Sie das Programm und löschen Sie auch {{copy}}.',
  ],
  'stored.newer': [
    '{{file}} is from a newer release. What can be read of it is in use, but the file is left untouched, so no change is saved. Update µPIO Studio.',
    '{{file}} stammt von einer neueren Version. Was lesbar ist, wird verwendet; die Datei bleibt aber unverändert, sodass keine Änderung gespeichert wird. Aktualisieren Sie µPIO Studio.',
  ],
  'stored.lostOnQuit': [
    'The latest changes could not be saved before quitting. {{cause}}',
    'Die letzten Änderungen ließen sich vor dem Beenden nicht speichern. {{cause}}',
  ],
  'recording.foreign': [
    '{{file}} is not a µPIO Studio recording. It was left untouched.',
    '{{file}} ist keine Aufzeichnung von µPIO Studio. Die Datei bleibt unverändert.',
  ],
  'recording.newer': [
    '{{file}} has format version {{version}}, which is newer than this release can read. Update µPIO Studio.',
    '{{file}} hat die Formatversion {{version}} und ist für dieses Programm zu neu. Aktualisieren Sie µPIO Studio.',
  ],
  'recording.damaged': [
    '{{file}} is damaged ({{detail}}). It was left untouched; ".recover" in the sqlite3 shell may save parts of it.',
    '{{file}} ist beschädigt ({{detail}}). Die Datei bleibt unverändert; „.recover“ in der sqlite3-Shell kann Teile retten.',
  ],
  'recording.locked': [
    '{{file}} is locked by another program, such as a database viewer. Close it there and try again.',
    '{{file}} ist durch ein anderes Programm gesperrt, etwa einen Datenbank-Browser. Schließen Sie die Datei dort und versuchen Sie es erneut.',
  ],
  'recording.cutShort': [
    '{{file}} is damaged: its end is missing. It was left untouched. If it is a copy, copy it again.',
    '{{file}} ist beschädigt: Das Ende fehlt. Die Datei bleibt unverändert. Falls es eine Kopie ist, kopieren Sie erneut.',
  ],
  'recording.stopped': [
    'The recording has STOPPED. {{cause}} What was written so far is kept in {{file}}.',
    'Die Aufzeichnung wurde ABGEBROCHEN. {{cause}} Das bisher Geschriebene bleibt in {{file}} erhalten.',
  ],
  'recording.diskSlow': [
    'The disk is too slow: writing has fallen a minute behind.',
    'Der Datenträger ist zu langsam: Das Schreiben liegt eine Minute zurück.',
  ],
  'recording.running': ['A recording is already running.', 'Es läuft bereits eine Aufzeichnung.'],
  'recording.noBoard': [
    'Connect a board before you record.',
    'Verbinden Sie ein Board, bevor Sie aufzeichnen.',
  ],
  'recording.unfinished': [
    'The app ended during a recording. What it wrote is in {{file}}.',
    'Das Programm endete während einer Aufzeichnung. Das Geschriebene steht in {{file}}.',
  ],
  'export.ontoRecording': [
    'That is the recording itself. Choose another file.',
    'Das ist die Aufzeichnung selbst. Wählen Sie eine andere Datei.',
  ],
  'export.running': ['An export is already running.', 'Es läuft bereits ein Export.'],
  'export.nothing': ['There are no samples to export yet.', 'Es gibt noch keine Messwerte zum Exportieren.'],
  'export.cancelled': [
    'The export was cancelled, and no file was written.',
    'Der Export wurde abgebrochen; es wurde keine Datei geschrieben.',
  ],
  'export.done': ['{{rows}} rows written to {{file}}.', '{{rows}} Zeilen nach {{file}} geschrieben.'],
  'export.pastExcel': [
    'Excel shows only the first {{most}} rows. Export a shorter time, or averages.',
    'Excel zeigt nur die ersten {{most}} Zeilen. Exportieren Sie einen kürzeren Zeitraum oder Mittelwerte.',
  ],
} satisfies Texts;
