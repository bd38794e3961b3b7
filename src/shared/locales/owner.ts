import type { Texts } from './languages';

export const TEXTS = {
  'owner.desktop': ['the desktop app (process {{pid}})', 'die Desktop-App (Prozess {{pid}})'],
  'owner.browser': ['"upio serve" (process {{pid}})', '„upio serve“ (Prozess {{pid}})'],
  'owner.unknown': ['another µPIO Studio', 'ein anderes µPIO Studio'],
  'owner.taken': [
    'The data folder {{folder}} is already in use by {{owner}}. Nothing was changed. Use that one ("upio status" shows it), end it, or choose another folder.',
    'Den Datenordner {{folder}} benutzt bereits {{owner}}. Es wurde nichts geändert. Arbeiten Sie dort weiter („upio status“ zeigt den Stand), beenden Sie den Prozess oder wählen Sie einen anderen Ordner.',
  ],
  'owner.unreachable': [
    'Commands such as "upio status" cannot reach this program. {{cause}}',
    'Befehle wie „upio status“ erreichen dieses Programm nicht. {{cause}}',
  ],
  'owner.unlocked': [
    'The data folder could not be locked against a second µPIO Studio, and commands such as "upio status" cannot reach this one. {{cause}}',
    'Der Datenordner ließ sich nicht gegen ein zweites µPIO Studio sperren, und Befehle wie „upio status“ erreichen dieses nicht. {{cause}}',
  ],
  'owner.none': [
    'Neither the app nor a server is running on the data folder {{folder}}. Start "upio" or "upio serve", or name its folder with --data.',
    'Mit dem Datenordner {{folder}} läuft weder die App noch ein Server. Starten Sie „upio“ oder „upio serve“ oder nennen Sie den Ordner mit --data.',
  ],
  'owner.silent': [
    'There is no answer from {{owner}}. It may be suspended or overloaded.',
    'Es kommt keine Antwort: Vielleicht ist {{owner}} angehalten oder überlastet.',
  ],
  'owner.gone': [
    'This command went through {{owner}}, which has ended or closed the connection.',
    'Dieser Befehl lief über {{owner}}; der Prozess wurde beendet oder hat die Verbindung getrennt.',
  ],
  'owner.letGo': [
    '{{address}} was disconnected in the app or server that this command went through.',
    '{{address}} wurde in dem Programm (App oder Server) getrennt, über das dieser Befehl lief.',
  ],
  'owner.notHeld': [
    '{{address}} is not among the boards. "upio status" lists them.',
    '{{address}} gehört nicht zu den Boards. „upio status“ listet sie auf.',
  ],
  'owner.noCheck': [
    '{{address}} is held by {{owner}}, and the check needs the board to itself. Run "upio disconnect" first.',
    '{{address}} ist durch {{owner}} belegt, und die Prüfung braucht das Board für sich. Führen Sie zuerst „upio disconnect“ aus.',
  ],
  'owner.keepsProfile': [
    '{{address}} is held by {{owner}} under another profile, which stays in force. "upio connect" with --profile changes it.',
    '{{address}} ist durch {{owner}} mit einem anderen Profil belegt, das in Kraft bleibt. „upio connect“ mit --profile ändert es.',
  ],
  'owner.keepsRate': [
    'The board is polled {{rate}} times a second by {{owner}}, and --rate cannot raise that.',
    'Das Board wird durch {{owner}} {{rate}}-mal pro Sekunde abgefragt; --rate kann das nicht erhöhen.',
  ],
  'owner.missed': [
    'Samples and events lost while this command was not reading: {{count}}.',
    'Entfallene Messungen und Ereignisse, während dieser Befehl nicht las: {{count}}.',
  ],
  'owner.isInput': [
    '{{channel}} is set up as an input in the profile in force. Nothing was written.',
    '{{channel}} ist im geltenden Profil als Eingang eingerichtet. Es wurde nichts geschrieben.',
  ],
  'owner.madeOutputs': [
    'Now an output in the remembered profile, with this level to start from: {{channels}}.',
    'Im gemerkten Profil jetzt Ausgang, mit diesem Pegel als Anfangswert: {{channels}}.',
  ],
  'owner.applied': [
    'The profile is applied, and is remembered with the board.',
    'Das Profil ist übernommen und bleibt für das Board gespeichert.',
  ],
  'owner.notSaved': [
    'Saving the settings FAILED. The change is in force, but a restart forgets it unless a later try succeeds. {{cause}}',
    'Das Speichern der Einstellungen ist FEHLGESCHLAGEN. Die Änderung gilt, geht aber bei einem Neustart verloren, wenn kein späterer Versuch gelingt. {{cause}}',
  ],
  'owner.connected': ['{{address}} is connected: {{firmware}}.', '{{address}} ist verbunden: {{firmware}}.'],
  'owner.disconnected': ['{{address}} is disconnected.', '{{address}} ist getrennt.'],
  'id.invalid': [
    'An id has 1 to {{most}} characters, out of A-Z, a-z, 0-9, _ and -.',
    'Eine Kennung hat 1 bis {{most}} Zeichen aus A-Z, a-z, 0-9, _ und -.',
  ],
  'id.taken': [
    'The id {{id}} already belongs to the board at {{address}}. Choose another, or run "upio disconnect" for that board.',
    'Die Kennung {{id}} gehört bereits dem Board an {{address}}. Wählen Sie eine andere oder führen Sie für jenes Board „upio disconnect“ aus.',
  ],
  'file.beingWritten': [
    '{{file}} belongs to a recording that is being written, or is unfinished and open. It was left as it is. Choose another name, or stop that recording.',
    '{{file}} gehört zu einer Aufzeichnung, die läuft oder unvollendet geöffnet ist, und bleibt unverändert. Wählen Sie einen anderen Namen oder beenden Sie die Aufzeichnung.',
  ],
  'overview.owner': [
    'µPIO Studio {{version}} runs as {{owner}} on {{folder}}.',
    'µPIO Studio {{version}}: Es läuft {{owner}} mit {{folder}}.',
  ],
  'overview.noBoards': [
    'No boards. Add one with "upio connect ADDRESS".',
    'Keine Boards. „upio connect ADRESSE“ fügt eines hinzu.',
  ],
  'overview.alarm': ['Alarm since {{since}}: {{alarm}}', 'Alarm seit {{since}}: {{alarm}}'],
  'overview.recording': [
    'Recording to {{file}} since {{since}}. Samples: {{samples}}.',
    'Aufzeichnung in {{file}} seit {{since}}. Messungen: {{samples}}.',
  ],
  'overview.interrupted': [
    'The recording is INTERRUPTED, and goes on by itself as soon as it can. {{cause}}',
    'Die Aufzeichnung ist UNTERBROCHEN und geht von selbst weiter, sobald es möglich ist. {{cause}}',
  ],
  'overview.notRecording': ['Not recording.', 'Keine Aufzeichnung.'],
  'help.connect': [
    'have the running app or server hold a board, and print its id',
    'ein Board der laufenden App oder dem Server übergeben und seine Kennung ausgeben',
  ],
  'help.disconnect': [
    'have the running app or server let a board go',
    'ein Board von der laufenden App oder dem Server trennen',
  ],
  'help.status': [
    'show the boards, alarms and recording of the running app or server',
    'Boards, Alarme und Aufzeichnung der laufenden App oder des Servers zeigen',
  ],
  'help.id': [
    "the board's lasting id, as in MQTT topics",
    'dauerhafte Kennung des Boards, etwa in MQTT-Topics',
  ],
  'help.json': ['print JSON', 'JSON ausgeben'],
} satisfies Texts;
