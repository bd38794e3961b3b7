import type { Texts } from './languages';

export const TEXTS = {
  plain: ['{{text}}', '{{text}}'],
  'error.unexpected': ['Unexpected error: {{detail}}', 'Unerwarteter Fehler: {{detail}}'],
  'api.invalid': [
    'The request was refused as invalid ({{detail}}).',
    'Die Anfrage wurde als ungültig abgelehnt ({{detail}}).',
  ],
  'address.invalid': [
    '"{{address}}" is not an address. Use a serial port such as /dev/ttyUSB0 or COM4, tcp://host:port, netpio://host or sim://GPIO18.',
    '„{{address}}“ ist keine Adresse. Möglich sind ein serieller Port wie /dev/ttyUSB0 oder COM4, tcp://host:port, netpio://host oder sim://GPIO18.',
  ],
  'firmware.unknown': [
    '"{{name}}" is not a known firmware. Use one of {{known}}.',
    '„{{name}}“ ist keine bekannte Firmware. Möglich sind {{known}}.',
  ],
  'ports.none': [
    'No serial port found. Plug in the board.',
    'Kein serieller Port gefunden. Stecken Sie das Board ein.',
  ],
  'port.missing': [
    "{{path}} does not exist. Check the cable and the port's name.",
    '{{path}} existiert nicht. Prüfen Sie das Kabel und den Namen des Ports.',
  ],
  'port.withheld': [
    '{{path}} does not exist, although a USB adapter like that of the board is plugged in. Usually brltty has taken it for a braille display: remove the brltty package, and plug the board in again.',
    '{{path}} existiert nicht, obwohl ein USB-Adapter wie der des Boards eingesteckt ist. Meist hält brltty ihn für eine Braillezeile: Entfernen Sie das Paket brltty und stecken Sie das Board neu ein.',
  ],
  'port.otherDevice': [
    '{{path}} now belongs to another device, and was not opened. Plug the board into the USB socket that it was in, or connect it under its new port.',
    '{{path}} gehört jetzt zu einem anderen Gerät und wurde nicht geöffnet. Stecken Sie das Board in seine bisherige USB-Buchse oder verbinden Sie es über seinen neuen Port.',
  ],
  'port.busy': [
    '{{path}} is busy: another program has it open. Close that program and try again.',
    '{{path}} ist belegt: Ein anderes Programm hat den Port geöffnet. Beenden Sie es und versuchen Sie es erneut.',
  ],
  'port.forbidden': [
    'No permission to open {{path}}. Run "sudo usermod -aG {{group}} $USER", then log out and in again.',
    'Keine Berechtigung für {{path}}. Führen Sie „sudo usermod -aG {{group}} $USER“ aus und melden Sie sich neu an.',
  ],
  'port.driver': [
    'Windows refused to set up {{path}} (error 31). Some versions of the WCH CH341 driver do this; install another version.',
    'Windows konnte {{path}} nicht einrichten (Fehler 31). Das passiert mit manchen Versionen des WCH-Treibers CH341; installieren Sie eine andere Version.',
  ],
  'port.notSerial': [
    "{{path}} is not a serial port. Choose the board's port, such as /dev/ttyUSB0.",
    '{{path}} ist kein serieller Port. Wählen Sie den Port des Boards, etwa /dev/ttyUSB0.',
  ],
  'port.failed': [
    '{{path}} could not be opened ({{detail}}). Unplug the board and plug it in again.',
    '{{path}} ließ sich nicht öffnen ({{detail}}). Stecken Sie das Board aus und wieder ein.',
  ],
  'port.unplugged': ['{{path}} was unplugged.', '{{path}} wurde ausgesteckt.'],
  'tcp.refused': [
    '{{target}} refused the connection. Check that the serial server is running on that port.',
    '{{target}} hat die Verbindung abgelehnt. Prüfen Sie, ob der serielle Server auf diesem Port läuft.',
  ],
  'tcp.unknownHost': [
    'The host name in {{target}} was not found. Check its spelling and the network, or use the IP address.',
    'Der Hostname in {{target}} wurde nicht gefunden. Prüfen Sie die Schreibweise und das Netzwerk oder verwenden Sie die IP-Adresse.',
  ],
  'tcp.unreachable': [
    '{{target}} cannot be reached ({{detail}}). Check the address, the network, and that the device is switched on.',
    '{{target}} ist nicht erreichbar ({{detail}}). Prüfen Sie die Adresse, das Netzwerk und ob das Gerät eingeschaltet ist.',
  ],
  'tcp.closed': [
    '{{target}} closed the connection. Check the board there, and that no other client is using it.',
    '{{target}} hat die Verbindung beendet. Prüfen Sie das Board dort und ob ein anderer Client es benutzt.',
  ],
  'netpio.nameFirmware': [
    'The firmware cannot be detected safely over netPIO (experimental). Name it: choose it in the app, or add --firmware.',
    'Über netPIO (experimentell) lässt sich die Firmware nicht sicher erkennen. Wählen Sie sie in der App oder geben Sie --firmware an.',
  ],
  'netpio.longReply': [
    'The netPIO datagram has {{length}} bytes, the reply should have {{expected}}: {{hex}}. If the firmware is right, add ?offset=N to the address, where N bytes come before the reply.',
    'Das netPIO-Datagramm hat {{length}} Bytes, die Antwort sollte {{expected}} haben: {{hex}}. Wenn die Firmware stimmt, hängen Sie ?offset=N an die Adresse an; N Bytes stehen vor der Antwort.',
  ],
  'detect.silent': [
    "No answer from {{address}}. Check that this is the board's port and that the board has power.",
    'Keine Antwort von {{address}}. Prüfen Sie, ob das der Port des Boards ist und ob es Strom hat.',
  ],
  'detect.unknown': [
    "Unknown reply from {{address}} ({{length}} bytes: {{hex}}). It fits none of the firmwares. Check that this is the board's port, and that a serial server runs raw at 57600 8N1.",
    'Unbekannte Antwort von {{address}} ({{length}} Bytes: {{hex}}). Sie passt zu keiner Firmware. Prüfen Sie, ob das der Port des Boards ist und ob ein serieller Server roh mit 57600 8N1 läuft.',
  ],
  'detect.otherFirmware': [
    'The board at {{address}} runs {{found}}, not {{named}}. Choose another port, or a firmware and profile for {{found}}.',
    'Auf dem Board an {{address}} läuft {{found}}, nicht {{named}}. Wählen Sie einen anderen Port oder Firmware und Profil für {{found}}.',
  ],
  'link.timeout': ['A reply did not come in time.', 'Eine Antwort kam nicht rechtzeitig.'],
  'link.early': [
    'The board answered before the request was complete.',
    'Das Board antwortete vor dem Ende der Anfrage.',
  ],
  'link.surplus': ['A stray byte arrived.', 'Ein überzähliges Byte kam an.'],
  'link.shape': ['A reply had the wrong shape.', 'Eine Antwort hatte die falsche Form.'],
  'link.garbled': [
    'The board carried out a different request from the one that was sent.',
    'Das Board hat eine andere als die gesendete Anfrage ausgeführt.',
  ],
  'trait.tolerated': [
    'The board waits for the rest of a request, so alignment is checked by holding back the last byte.',
    'Das Board wartet auf den Rest einer Anfrage; die Ausrichtung wird durch Zurückhalten des letzten Bytes geprüft.',
  ],
  'trait.dropped': [
    'The board drops half a request within {{ms}} ms, so it gets whole requests only.',
    'Das Board verwirft eine halbe Anfrage binnen {{ms}} ms; es erhält deshalb nur ganze Anfragen.',
  ],
  'trait.impossible': [
    'This connection carries whole requests only, so alignment is not checked.',
    'Diese Verbindung überträgt nur ganze Anfragen; die Ausrichtung wird nicht geprüft.',
  ],
  'trait.slow': ['A reply takes about {{ms}} ms to begin.', 'Eine Antwort beginnt nach etwa {{ms}} ms.'],
  'simulate.variant': [
    'other behaviour that the datasheet allows, such as forgets-5ms; join several with commas',
    'anderes Verhalten, das das Datenblatt zulässt, etwa forgets-5ms; mehrere mit Komma trennen',
  ],
  'simulate.unknownVariant': [
    '{{firmware}} has no variant "{{name}}". Use one of {{known}}.',
    '{{firmware}} hat keine Variante „{{name}}“. Möglich sind {{known}}.',
  ],
  'link.silent': ['The board stopped answering.', 'Das Board antwortet nicht mehr.'],
  'link.garbage': [
    'The board sends bytes that fit no reply ({{hex}}).',
    'Das Board sendet Bytes, die zu keiner Antwort passen ({{hex}}).',
  ],
  'board.closed': ['The port is not open.', 'Der Port ist nicht geöffnet.'],
  'board.late': [
    'The command was held up and would have come late, so it was not sent.',
    'Der Befehl wurde aufgehalten und wäre zu spät gekommen; er wurde daher nicht gesendet.',
  ],
  'board.busy': [
    'Too many commands are waiting for this board. Try again in a moment.',
    'Zu viele Befehle warten auf dieses Board. Versuchen Sie es gleich noch einmal.',
  ],
  'board.away': [
    'The board was not connected, so the command was not sent. {{cause}}',
    'Das Board war nicht verbunden; der Befehl wurde nicht gesendet. {{cause}}',
  ],
  'board.lost': ['Connection lost. {{cause}}', 'Verbindung verloren. {{cause}}'],
  'board.back': ['Reconnected to {{address}}.', 'Wieder mit {{address}} verbunden.'],
  'board.resumed': ['The computer woke from sleep.', 'Der Computer ist aus dem Ruhezustand erwacht.'],
  'board.outputsWait': [
    'Not restored: {{channels}}. With "Outputs after a reconnect" set to "Restore", they come back by themselves.',
    'Nicht wiederhergestellt: {{channels}}. Steht „Ausgänge nach Neuverbindung“ auf „Wiederherstellen“, geschieht das von selbst.',
  ],
  'cli.outputsWait': [
    'Not restored: {{channels}}. With "onReconnect": "restore" in the profile, they come back by themselves.',
    'Nicht wiederhergestellt: {{channels}}. Mit "onReconnect": "restore" im Profil geschieht das von selbst.',
  ],
  'board.outputsChanged': [
    '{{channels}} left the level that was set. The board may have been reset.',
    '{{channels}} hat den gesetzten Pegel verlassen. Das Board wurde vielleicht zurückgesetzt.',
  ],
  'board.parkFailed': [
    'The board may not have its levels for disconnecting. {{cause}}',
    'Das Board hat die Pegel für das Trennen vielleicht nicht erhalten. {{cause}}',
  ],
  'board.applied': ['Settings applied.', 'Einstellungen übernommen.'],
  'board.noEeprom': [
    'Settings cannot be saved to the EEPROM of {{firmware}} from here.',
    'Bei {{firmware}} lassen sich von hier keine Einstellungen im EEPROM speichern.',
  ],
  'board.noAction': ['{{firmware}} has no "{{action}}".', '{{firmware}} kennt „{{action}}“ nicht.'],
  'board.unknown': ['This board is no longer in the list.', 'Dieses Board steht nicht mehr in der Liste.'],
  'board.alreadyConnected': [
    '{{address}} is already connected. It is in the list of boards.',
    '{{address}} ist bereits verbunden und steht in der Liste der Boards.',
  ],
  'board.tooMany': [
    'The list holds {{most}} boards at most. Remove one first.',
    'Die Liste fasst höchstens {{most}} Boards. Entfernen Sie zuerst eines.',
  ],
  'set.syntax': [
    '"{{text}}" is not an assignment. Write CHANNEL=VALUE, such as B0=1.',
    '„{{text}}“ ist keine Zuweisung. Schreiben Sie KANAL=WERT, etwa B0=1.',
  ],
  'set.range': [
    '{{channel}}={{value}} is out of range: it takes a whole number from {{low}} to {{high}}. Nothing was written.',
    '{{channel}}={{value}} ist unzulässig: Erlaubt sind ganze Zahlen von {{low}} bis {{high}}. Es wurde nichts geschrieben.',
  ],
  'set.notSettable': [
    '{{channel}} cannot be set; these can: {{settable}}. Nothing was written.',
    '{{channel}} lässt sich nicht setzen; möglich sind {{settable}}. Es wurde nichts geschrieben.',
  ],
  'set.notAnOutput': [
    '{{channel}} is not an output. Nothing was written.',
    '{{channel}} ist kein Ausgang. Es wurde nichts geschrieben.',
  ],
  'set.twice': [
    '{{channel}} is named twice. Nothing was written.',
    '{{channel}} ist zweimal genannt. Es wurde nichts geschrieben.',
  ],
  'set.readBack': [
    '{{channels}} reads back another level than was set. Check for a short or an overload.',
    '{{channels}} meldet einen anderen Pegel als gesetzt. Prüfen Sie auf Kurzschluss oder Überlast.',
  ],
  'console.notHex': [
    'Type the request as hex bytes, such as 5A FC 00 00 00.',
    'Geben Sie die Anfrage als Hex-Bytes ein, etwa 5A FC 00 00 00.',
  ],
  'console.wrongLength': [
    'A request has exactly {{expected}} bytes, and this has {{length}}. Nothing was sent.',
    'Eine Anfrage hat genau {{expected}} Bytes, diese hat {{length}}. Es wurde nichts gesendet.',
  ],
} satisfies Texts;
