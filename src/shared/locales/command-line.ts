import type { Texts } from './languages';

export const TEXTS = {
  'cli.recording': [
    'Recording to {{file}}. Press Ctrl+C to stop.',
    'Aufzeichnung nach {{file}}. Strg+C beendet sie.',
  ],
  'cli.recorded': [
    '{{samples}} samples written to {{file}}.',
    '{{samples}} Messungen nach {{file}} geschrieben.',
  ],
  'cli.written': ['Wrote {{file}}.', '{{file}} wurde geschrieben.'],
  'cli.replaced': ['Replaced {{file}}.', '{{file}} wurde ersetzt.'],
  'cli.nothingStored': [
    '{{firmware}} has no settings that can be stored on it or read from it. Its profile lives on the PC: pass it to each command with --profile.',
    '{{firmware}} hat keine Einstellungen, die sich dort speichern oder auslesen lassen. Das Profil liegt auf dem PC: Geben Sie es jedem Befehl mit --profile mit.',
  ],
  'cli.inRamOnly': [
    'Written to RAM and verified. A reset undoes it, and opening the port resets the board unless J1 is pulled; add --eeprom to keep it.',
    'Ins RAM geschrieben und geprüft. Ein Reset macht das rückgängig, und das Öffnen des Ports löst einen aus, solange J1 steckt; --eeprom speichert dauerhaft.',
  ],
  'cli.vccByDefault': [
    'Vcc is selected as the ADC reference by default, which shorts any voltage fed into REF. To choose, give a profile that sets reference.source.',
    'Als ADC-Referenz wird standardmäßig Vcc gewählt; das schließt eine Spannung an REF kurz. Zum Wählen geben Sie ein Profil mit reference.source an.',
  ],
  'cli.interrupted': [
    'Interrupted. One moment, so that nothing is left half written.',
    'Unterbrochen. Einen Moment, damit nichts halb geschrieben bleibt.',
  ],
  'cli.uncaught': [
    'µPIO Studio stops after an unexpected error: {{detail}}',
    'µPIO Studio beendet sich nach einem unerwarteten Fehler: {{detail}}',
  ],
  'cli.nothingWritten': [
    'Stopped before writing began. Nothing was written.',
    'Vor dem Schreiben abgebrochen. Es wurde nichts geschrieben.',
  ],
  'cli.finishedAnyway': [
    'Writing had already begun, so it was finished.',
    'Das Schreiben hatte schon begonnen und wurde deshalb abgeschlossen.',
  ],
  'cli.outputStalled': [
    'The output is not being read. Polling goes on, and lines are dropped until the reader catches up.',
    'Die Ausgabe wird nicht gelesen. Die Abfrage läuft weiter; Zeilen entfallen, bis das Lesen aufgeholt hat.',
  ],
  'cli.linesDropped': [
    'Lines dropped while the output was not being read: {{lines}}.',
    'Entfallene Zeilen, während die Ausgabe nicht gelesen wurde: {{lines}}.',
  ],
  'cli.outputAbandoned': [
    'The output is not being read, so its last lines were dropped.',
    'Die Ausgabe wird nicht gelesen; ihre letzten Zeilen sind deshalb entfallen.',
  ],
  'cli.outputFailed': [
    'The output cannot be written ({{detail}}).',
    'Die Ausgabe lässt sich nicht schreiben ({{detail}}).',
  ],
  'quit.notParked': [
    '{{board}} did not get all its levels for disconnecting. Check its outputs. The cause is in {{log}}.',
    '{{board}} hat nicht alle Pegel für das Trennen erhalten. Prüfen Sie die Ausgänge. Die Ursache steht in {{log}}.',
  ],
  'netpio.unknownOption': [
    '"{{option}}" is not a netPIO option. Use offset, length and localPort, as in ?length=255&offset=0.',
    '„{{option}}“ ist keine netPIO-Option. Möglich sind offset, length und localPort, etwa ?length=255&offset=0.',
  ],
  'netpio.optionTwice': ['The address has {{name}} twice.', 'Die Adresse enthält {{name}} zweimal.'],
  'netpio.badOption': [
    '{{name}} in the address must be a whole number from {{low}} to {{high}}.',
    '{{name}} in der Adresse muss eine ganze Zahl von {{low}} bis {{high}} sein.',
  ],
  'netpio.localPortRefused': [
    'The local UDP port {{port}} cannot be used ({{detail}}). Another board or program may have it. Close that, or choose another localPort.',
    'Der lokale UDP-Port {{port}} ist nicht verfügbar ({{detail}}). Vielleicht belegt ihn ein anderes Board oder Programm. Beenden Sie es oder wählen Sie einen anderen localPort.',
  ],
  'cli.rangeReversed': ['--from lies after --to.', '--from liegt nach --to.'],
  'cli.badTime': [
    'Write a day like 2026-03-01 or 1.3.2026, or a time like "2026-03-01 14:30". It is local time, unless Z or +01:00 follows.',
    'Schreiben Sie einen Tag wie 1.3.2026 oder 2026-03-01 oder eine Zeit wie "1.3.2026 14:30". Es gilt die Ortszeit, wenn nicht Z oder +01:00 folgt.',
  ],
  'cli.badListen': [
    '"{{text}}" is not an address to listen on. Write tcp://127.0.0.1:PORT.',
    '„{{text}}“ ist keine Adresse zum Lauschen. Schreiben Sie tcp://127.0.0.1:PORT.',
  ],
  'cli.cannotListen': [
    'Cannot listen on port {{port}} ({{detail}}). Choose another.',
    'Port {{port}} ist nicht verfügbar ({{detail}}). Wählen Sie einen anderen.',
  ],
  'cli.serving': [
    'Open that address in a browser. Files are in {{folder}}. Press Ctrl+C to stop.',
    'Öffnen Sie diese Adresse im Browser. Die Dateien liegen in {{folder}}. Strg+C beendet.',
  ],
  'cli.simulating': [
    'Simulating {{firmware}}. Press Ctrl+C to stop.',
    '{{firmware}} wird simuliert. Strg+C beendet.',
  ],
  'cli.noDisplay': [
    'There is no display, so the app is served for a browser instead.',
    'Es gibt keinen Bildschirm; die App wird stattdessen für den Browser bereitgestellt.',
  ],
  'cli.noElectron': [
    "Electron's binary cannot be had, so the app is served for a browser instead.",
    'Electron ist nicht verfügbar; die App wird stattdessen für den Browser bereitgestellt.',
  ],
  'cli.electronFailed': [
    'Electron could not start, so the app is served for a browser instead.',
    'Electron ließ sich nicht starten; die App wird stattdessen für den Browser bereitgestellt.',
  ],
  'cli.electronLibraries': [
    'Electron lacks a library. Run: sudo apt-get install libgtk-3-0 libnss3 libgbm1 libasound2 (on newer systems, libasound2t64)',
    'Electron fehlt eine Bibliothek. Abhilfe: sudo apt-get install libgtk-3-0 libnss3 libgbm1 libasound2 (auf neueren Systemen libasound2t64)',
  ],
  'cli.electronSandbox': [
    "This system restricts user namespaces, as Ubuntu 24.04 does, and Electron's sandbox needs them. Install the deb package, or let the sandbox use its helper program:\n  sudo chown root:root {{helper}} && sudo chmod 4755 {{helper}}",
    'Dieses System beschränkt wie Ubuntu 24.04 die User-Namespaces, die Electrons Sandbox braucht. Installieren Sie das deb-Paket, oder geben Sie das Hilfsprogramm der Sandbox frei:\n  sudo chown root:root {{helper}} && sudo chmod 4755 {{helper}}',
  ],
  'cli.electronSandboxPath': [
    "This system restricts user namespaces, as Ubuntu 24.04 does, and Electron's sandbox needs them. Install the deb package, or move µPIO Studio to a path without blanks and start it there for the next step.",
    'Dieses System beschränkt wie Ubuntu 24.04 die User-Namespaces, die Electrons Sandbox braucht. Installieren Sie das deb-Paket, oder verschieben Sie µPIO Studio in einen Pfad ohne Leerzeichen; dort nennt es beim Start den nächsten Schritt.',
  ],
  'cli.electronDownloading': [
    'Downloading Electron, which shows the window. This is needed only once.',
    'Electron, das das Fenster anzeigt, wird heruntergeladen. Das ist nur einmal nötig.',
  ],
  'cli.electronProgress': ['{{megabytes}} MB so far', 'Bisher {{megabytes}} MB'],
  'cli.checkFailed': [
    'At least one assumption does not hold for this board. Please attach the report to a bug report.',
    'Mindestens eine Annahme trifft auf dieses Board nicht zu. Bitte melden Sie das als Fehler und hängen Sie den Bericht an.',
  ],
  'backup.done': [
    'Copied {{source}} to {{folder}}. Recordings: {{recordings}}, other files: {{others}}, {{megabytes}} MB in all.',
    '{{source}} wurde nach {{folder}} kopiert. Aufzeichnungen: {{recordings}}, andere Dateien: {{others}}, insgesamt {{megabytes}} MB.',
  ],
  'backup.vanished': [
    '{{file}} was deleted meanwhile, and is not in the backup.',
    '{{file}} wurde inzwischen gelöscht und ist nicht in der Sicherung.',
  ],
  'backup.asItIs': ['{{cause}} It was copied as it is.', '{{cause}} Die Datei wurde unverändert kopiert.'],
  'backup.inside': [
    '{{folder}} lies inside {{source}}, which is to be copied. Choose a folder outside it.',
    '{{folder}} liegt in {{source}}, das kopiert werden soll. Wählen Sie einen Ordner außerhalb.',
  ],
  'backup.taken': [
    '{{folder}} exists and is not an empty folder. It was left as it is. Name a new or empty folder.',
    '{{folder}} gibt es schon, und es ist kein leerer Ordner. Dort wurde nichts geändert. Geben Sie einen neuen oder leeren Ordner an.',
  ],
  'backup.nothing': [
    '{{source}} holds nothing to back up. Name the data folder with --data.',
    '{{source}} enthält nichts zum Sichern. Geben Sie den Datenordner mit --data an.',
  ],
  'backup.noRoom': [
    'The backup needs {{needed}} MB, but {{folder}} has room for {{free}} MB.',
    'Die Sicherung braucht {{needed}} MB, aber in {{folder}} ist nur Platz für {{free}} MB.',
  ],
  'backup.interrupted': ['Interrupted.', 'Unterbrochen.'],
  'backup.failed': ['{{cause}} No backup was made.', '{{cause}} Es wurde keine Sicherung erstellt.'],
  'cli.unknownCommand': ['Unknown command "{{typed}}". {{hint}}', 'Unbekannter Befehl „{{typed}}“. {{hint}}'],
  'cli.seeHelp': ['"upio --help" lists the commands.', '„upio --help“ zeigt die Befehle.'],
  'commander.unknownOption': ['Unknown option {{what}}.', 'Unbekannte Option {{what}}.'],
  'commander.unknownCommand': ['Unknown command {{what}}.', 'Unbekannter Befehl {{what}}.'],
  'commander.missingArgument': ['{{what}} is missing.', '{{what}} fehlt.'],
  'commander.missingValue': ['{{what}} needs a value.', '{{what}} braucht einen Wert.'],
  'commander.invalidValue': ['Invalid value for {{what}}.', 'Ungültiger Wert für {{what}}.'],
  'commander.tooMany': [
    'Too many arguments. --help shows the usage.',
    'Zu viele Argumente. --help zeigt den Aufruf.',
  ],
  'commander.choices': ['Use one of: {{what}}.', 'Möglich sind: {{what}}.'],
  'commander.didYouMean': ['Did you mean {{what}}?', 'Meinten Sie {{what}}?'],
  'commander.usage': ['Usage:', 'Aufruf:'],
  'commander.options': ['Options:', 'Optionen:'],
  'commander.commands': ['Commands:', 'Befehle:'],
  'help.upio': [
    'Set up, watch and record USB-µPIO boards. With no command, it opens the app.',
    'USB-µPIO-Boards einrichten, beobachten und aufzeichnen. Ohne Befehl öffnet sich die App.',
  ],
  'help.addresses': [
    'An address is a serial port, tcp://host:port, netpio://host[:port] (experimental)\nor sim://FIRMWARE. Opening a port resets the board unless jumper J1 is pulled.',
    'Eine Adresse ist ein serieller Port, tcp://host:port, netpio://host[:port] (experimentell)\noder sim://FIRMWARE. Das Öffnen eines Ports setzt das Board zurück, solange Jumper J1 steckt.',
  ],
  'help.examples': ['Examples:', 'Beispiele:'],
  'help.help': ['show help', 'Hilfe anzeigen'],
  'help.version': ['print the version', 'Version ausgeben'],
  'help.demo': ['start with four simulated boards', 'mit vier simulierten Boards starten'],
  'help.firmware': ["the board's firmware (default: detect it)", 'Firmware des Boards (Vorgabe: erkennen)'],
  'help.profile': ['the profile to use', 'zu verwendendes Profil'],
  'help.duration': ['stop after this time', 'nach dieser Zeit beenden'],
  'help.rate': ['polls per second', 'Abfragen pro Sekunde'],
  'help.count': ['stop after this many samples', 'nach so vielen Messungen beenden'],
  'help.format': ['how to print samples', 'Ausgabeformat'],
  'help.force': ['replace an existing file', 'vorhandene Datei ersetzen'],
  'help.ports': [
    'list serial ports, likely boards first',
    'serielle Ports auflisten, wahrscheinliche Boards zuerst',
  ],
  'help.detect': ["print the board's firmware", 'Firmware des Boards ausgeben'],
  'help.read': ['print samples', 'Messwerte ausgeben'],
  'help.set': ['check all, then write, then read back', 'alles prüfen, dann schreiben und zurücklesen'],
  'help.fire': [
    'start a PWMIO18 pulse, ramp or sweep once',
    'Puls, Rampe oder Sweep eines PWMIO18 einmal auslösen',
  ],
  'help.config': ['pull, diff or push a profile', 'Profil holen, vergleichen oder übertragen'],
  'help.pull': [
    "write the board's settings to a profile",
    'Einstellungen des Boards in ein Profil schreiben',
  ],
  'help.diff': [
    'compare a profile with the board; exit 1 on a difference',
    'Profil mit dem Board vergleichen; Exit-Code 1 bei Unterschieden',
  ],
  'help.push': ['write a profile to the board and verify it', 'Profil auf das Board schreiben und prüfen'],
  'help.eeprom': ['also save to EEPROM (PWMIO18)', 'auch im EEPROM speichern (PWMIO18)'],
  'help.record': ['record to a SQLite file', 'in eine SQLite-Datei aufzeichnen'],
  'help.export': [
    'export recordings, or a folder of them, to the CSV file named last',
    'Aufzeichnungen oder einen Ordner davon in die zuletzt genannte CSV-Datei exportieren',
  ],
  'help.german': [
    'for German Excel: semicolons, decimal commas, local time',
    'für deutsches Excel: Semikolon, Dezimalkomma, Ortszeit',
  ],
  'help.average': ['one mean per interval', 'ein Mittelwert pro Intervall'],
  'help.from': [
    'start in local time, as 2026-10-25 or "25.10.2026 08:00"',
    'Beginn in Ortszeit, etwa 25.10.2026 oder "25.10.2026 08:00"',
  ],
  'help.to': ['end; a day without a time is included whole', 'Ende; ein Tag ohne Uhrzeit zählt ganz dazu'],
  'help.check': [
    'test the protocol assumptions against a board; drives no output, but makes GPIO18 pins inputs',
    'Protokollannahmen an einem Board prüfen; schaltet keinen Ausgang, macht aber GPIO18-Pins zu Eingängen',
  ],
  'help.backup': [
    'copy the data folder into a new or empty folder, also while the app is recording',
    'Datenordner in einen neuen oder leeren Ordner kopieren, auch während einer Aufzeichnung',
  ],
  'help.output': ['where to write the report', 'Datei für den Bericht'],
  'help.simulate': ['serve a simulated board over TCP', 'simuliertes Board über TCP bereitstellen'],
  'help.listen': [
    'where to listen; port 0 picks a free one',
    'Adresse zum Lauschen; Port 0 wählt einen freien',
  ],
  'help.noReset': [
    'no reset on connecting, as with J1 pulled',
    'kein Reset beim Verbinden, wie mit gezogenem J1',
  ],
  'help.serve': [
    'run the app for a browser; on loopback unless --host is given',
    'App für den Browser bereitstellen; ohne --host nur lokal',
  ],
  'help.port': [
    'TCP port (default: {{port}}, or a free one)',
    'TCP-Port (Vorgabe: {{port}} oder ein freier)',
  ],
  'help.data': ['the data folder', 'Datenordner'],
} satisfies Texts;
