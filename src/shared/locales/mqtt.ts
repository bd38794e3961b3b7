import type { Texts } from './languages';

export const TEXTS = {
  'field.remote': ['May be set over MQTT', 'Darf über MQTT gesetzt werden'],
  'remote.notSettable': [
    '{{channel}} cannot be set over MQTT: it is not an output, or it follows an alarm. Untick it under "May be set over MQTT" in the board’s settings.',
    '{{channel}} lässt sich nicht über MQTT setzen: Der Kanal ist kein Ausgang oder folgt einem Alarm. Wählen Sie ihn in den Board-Einstellungen unter „Darf über MQTT gesetzt werden“ ab.',
  ],
  'help.mqtt': [
    'publish to a broker: mqtt[s]://[user@]host[:port], with the password in UPIO_MQTT_PASSWORD',
    'an einen Broker senden: mqtt[s]://[Benutzer@]Host[:Port], mit dem Passwort in UPIO_MQTT_PASSWORD',
  ],
  'help.mqttCa': [
    'trust this CA certificate (PEM) for mqtts',
    'diesem CA-Zertifikat (PEM) für mqtts vertrauen',
  ],
  'help.mqttInterval': [
    'the least time between two states of a board (default: 1)',
    'Mindestabstand zwischen zwei Zuständen eines Boards (Vorgabe: 1)',
  ],
  'help.mqttDiscovery': [
    'Home Assistant’s discovery prefix, or "off" (default: homeassistant)',
    'Discovery-Präfix von Home Assistant oder „off“ (Vorgabe: homeassistant)',
  ],
  'mqtt.badUrl': [
    'Write the broker as mqtt://[user@]host[:port], or with mqtts:// for TLS.',
    'Schreiben Sie den Broker als mqtt://[Benutzer@]Host[:Port] oder mit mqtts:// für TLS.',
  ],
  'mqtt.passwordInUrl': [
    'The broker’s address must not hold a password. Put it in UPIO_MQTT_PASSWORD or in the password field of Preferences.',
    'Die Adresse des Brokers darf kein Passwort enthalten. Es gehört in UPIO_MQTT_PASSWORD oder in das Passwortfeld der Einstellungen.',
  ],
  'mqtt.badPrefix': [
    'The discovery prefix takes up to 100 letters, digits, "_" and "-", with "/" between levels.',
    'Das Discovery-Präfix besteht aus bis zu 100 Buchstaben, Ziffern, „_“ und „-“, mit „/“ zwischen den Ebenen.',
  ],
  'mqtt.badCa': [
    'The CA file must be a certificate in PEM format, of 300 kB at most.',
    'Die CA-Datei muss ein Zertifikat im PEM-Format mit höchstens 300 kB sein.',
  ],
  'mqtt.badInterval': [
    'The MQTT interval must be from {{low}} to {{high}} seconds.',
    'Das MQTT-Intervall muss zwischen {{low}} und {{high}} Sekunden liegen.',
  ],
  'mqtt.state.off': [
    'MQTT is off. Enter a broker to turn it on.',
    'MQTT ist aus. Geben Sie einen Broker ein, um es einzuschalten.',
  ],
  'mqtt.state.connecting': [
    'MQTT: connecting to {{broker}}…',
    'MQTT: Verbindung zu {{broker}} wird aufgebaut…',
  ],
  'mqtt.state.connected': ['MQTT: connected to {{broker}}.', 'MQTT: mit {{broker}} verbunden.'],
  'mqtt.state.stalled': [
    'MQTT: {{broker}} is slow to answer. Commands are refused, as they may be late.',
    'MQTT: {{broker}} antwortet zu langsam. Befehle werden abgelehnt, da sie verspätet sein können.',
  ],
  'mqtt.state.failed': [
    'MQTT: no connection to {{broker}}, still trying. {{cause}}',
    'MQTT: keine Verbindung zu {{broker}}, weitere Versuche folgen. {{cause}}',
  ],
  'mqtt.state.denied': [
    'MQTT: {{broker}} does not pass messages on ({{topics}}). Its access list must let this user write and read upio/# and the topics under the discovery prefix.',
    'MQTT: {{broker}} gibt Nachrichten nicht weiter ({{topics}}). Seine Zugriffsliste muss diesem Benutzer erlauben, upio/# und die Topics unter dem Discovery-Präfix zu schreiben und zu lesen.',
  ],
  'mqtt.sameId': [
    'Another computer also publishes a board with the id {{id}} over MQTT. Their readings mix, and both take its commands. Give one of them another id.',
    'Ein anderer Rechner sendet über MQTT ebenfalls ein Board mit der ID {{id}}. Die Messwerte vermischen sich, und beide nehmen dessen Befehle an. Geben Sie einem eine andere ID.',
  ],
  'mqtt.loginRefused': [
    'The broker refused the user or the password.',
    'Der Broker hat Benutzer oder Passwort abgelehnt.',
  ],
  'mqtt.nobodyListens': [
    'No broker listens on that port. Check the port, and that the broker is running.',
    'An diesem Port wartet kein Broker. Prüfen Sie den Port und ob der Broker läuft.',
  ],
  'mqtt.unknownHost': [
    'The host name was not found. Check its spelling and the network.',
    'Der Hostname wurde nicht gefunden. Prüfen Sie die Schreibweise und das Netzwerk.',
  ],
  'mqtt.hungUp': ['The broker closed the connection.', 'Der Broker hat die Verbindung beendet.'],
  'mqtt.silent': ['The broker does not answer.', 'Der Broker antwortet nicht.'],
  'mqtt.untrusted': [
    'The broker’s certificate is not trusted ({{detail}}). Check the host name and the CA file.',
    'Dem Zertifikat des Brokers wird nicht vertraut ({{detail}}). Prüfen Sie Hostname und CA-Datei.',
  ],
  'mqtt.denied': [
    'The MQTT broker refused a subscription. Allow this user to read upio/# and homeassistant/status.',
    'Der MQTT-Broker hat ein Abonnement abgelehnt. Erlauben Sie diesem Benutzer, upio/# und homeassistant/status zu lesen.',
  ],
  'mqtt.ledgerDamaged': [
    'The list of what was announced over MQTT could not be read ({{detail}}). It is kept as {{file}}. Boards that are gone may have to be deleted in Home Assistant by hand.',
    'Die Liste dessen, was über MQTT angemeldet wurde, war nicht lesbar ({{detail}}). Sie liegt unter {{file}}. Entfernte Boards müssen Sie in Home Assistant womöglich von Hand löschen.',
  ],
  'mqtt.done': [
    'MQTT command "{{payload}}" on {{topic}} was carried out.',
    'Der MQTT-Befehl „{{payload}}“ an {{topic}} wurde ausgeführt.',
  ],
  'mqtt.refused': [
    'MQTT command "{{payload}}" on {{topic}} was refused or failed. {{cause}}',
    'Der MQTT-Befehl „{{payload}}“ an {{topic}} wurde abgelehnt oder schlug fehl. {{cause}}',
  ],
  'mqtt.manyRefused': [
    'Many MQTT commands are being refused. The rest of this minute’s are not logged.',
    'Viele MQTT-Befehle werden abgelehnt. Die übrigen dieser Minute werden nicht protokolliert.',
  ],
  'mqtt.notListed': [
    'The channel is not in the profile’s "remote" list.',
    'Der Kanal steht nicht in der Liste „remote“ des Profils.',
  ],
  'mqtt.retained': [
    'It is a retained message. Send commands without the retain flag.',
    'Es ist eine gespeicherte Nachricht. Senden Sie Befehle ohne Retain-Flag.',
  ],
  'mqtt.late': ['It was held up, and may be late.', 'Er wurde aufgehalten und kommt womöglich zu spät.'],
  'mqtt.empty': ['It is empty.', 'Er ist leer.'],
  'mqtt.tooLong': ['It is longer than {{most}} bytes.', 'Er ist länger als {{most}} Bytes.'],
  'mqtt.cannotFire': ['The channel cannot be fired.', 'Der Kanal lässt sich nicht auslösen.'],
  'mqtt.needsNumber': ['The channel takes a number.', 'Der Kanal erwartet eine Zahl.'],
  'mqtt.mayBeAnother': [
    'This may be another board. Answer the question about its outputs first.',
    'Dies könnte ein anderes Board sein. Beantworten Sie zuerst die Frage zu seinen Ausgängen.',
  ],
  'mqtt.entity.anyAlarm': ['Alarm', 'Alarm'],
  'mqtt.entity.alarm': ['{{name}} alarm', '{{name}} Alarm'],
  'mqtt.entity.set': ['{{name}} setting', '{{name}} Vorgabe'],
  'mqtt.entity.fire': ['Fire {{name}}', '{{name}} auslösen'],
  'mqtt.url': ['Broker', 'Broker'],
  'mqtt.urlExample': ['mqtt://user@host:1883', 'mqtt://benutzer@host:1883'],
  'mqtt.password': ['Password', 'Passwort'],
  'mqtt.password.none': ['None', 'Keines'],
  'mqtt.password.stored': ['Stored', 'Gespeichert'],
  'mqtt.password.environment': ['From UPIO_MQTT_PASSWORD', 'Aus UPIO_MQTT_PASSWORD'],
  'mqtt.password.needsUser': ['Needs user@ in the address', 'Erfordert benutzer@ in der Adresse'],
  'mqtt.forgetPassword': ['Forget the password', 'Passwort löschen'],
  'mqtt.chooseCa': ['Choose a CA file…', 'CA-Datei wählen…'],
  'mqtt.removeCa': ['Remove the CA certificate', 'CA-Zertifikat entfernen'],
  'mqtt.forgetPasswordQuestion': [
    'The stored password is deleted. Without it, the broker may refuse this app.',
    'Das gespeicherte Passwort wird gelöscht. Ohne es weist der Broker diese App womöglich ab.',
  ],
  'mqtt.removeCaQuestion': [
    'The stored certificate is deleted. A broker that relies on it is no longer trusted.',
    'Das gespeicherte Zertifikat wird gelöscht. Einem Broker, der darauf beruht, wird nicht mehr vertraut.',
  ],
  'mqtt.otherBrokerQuestion': [
    'The stored password belongs to the present broker, and is deleted with this change.',
    'Das gespeicherte Passwort gehört zum bisherigen Broker und wird mit dieser Änderung gelöscht.',
  ],
  'mqtt.interval': ['Send at most every', 'Mindestabstand beim Senden'],
  'mqtt.prefix': ['Discovery prefix', 'Discovery-Präfix'],
  'mqtt.discovery': ['Announce the boards to Home Assistant', 'Boards bei Home Assistant anmelden'],
  'mqtt.hint': [
    'Readings go to upio/<id>/state. Only the channels that you tick in a board’s settings take commands.',
    'Messwerte gehen an upio/<id>/state. Befehle nehmen nur die Kanäle an, die Sie in den Board-Einstellungen ankreuzen.',
  ],
  'mqtt.hostTopic': ['This computer’s availability: {{topic}}', 'Verfügbarkeit dieses Rechners: {{topic}}'],
} satisfies Texts;
