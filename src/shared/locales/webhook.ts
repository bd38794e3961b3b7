import type { Texts } from './languages';

export const TEXTS = {
  'help.webhook': [
    'post the start and end of each alarm to this URL',
    'Beginn und Ende jedes Alarms an diese URL senden',
  ],
  'help.webhookFormat': [
    'json (the default), or plain text for ntfy',
    'json (Vorgabe) oder text, also reiner Text für ntfy',
  ],
  'help.remind': [
    'repeat an open alarm to the webhook this often, until it is acknowledged',
    'einen offenen Alarm in diesem Abstand an den Webhook wiederholen, bis er quittiert ist',
  ],
  'webhook.badRemind': [
    '--remind takes minutes from {{low}} to {{high}}, or none.',
    '--remind erwartet Minuten von {{low}} bis {{high}} oder none.',
  ],
  'webhook.remind': ['Remind until acknowledged, every', 'Bis zur Quittierung erinnern, alle'],
  'webhook.never': ['never', 'nie'],
  'webhook.reminder': [
    'Reminder: open since {{time}}, and not acknowledged.',
    'Erinnerung: offen seit {{time}} und nicht quittiert.',
  ],
  'webhook.ended': [
    'The alarm "{{side}}" of {{channel}} was closed. This is no all-clear.',
    'Der Alarm „{{side}}“ von {{channel}} wurde geschlossen. Dies ist keine Entwarnung.',
  ],
  'webhook.refusedSaying': [
    'The receiver refused the message ({{status}}) and said: "{{words}}".',
    'Der Empfänger hat die Meldung abgelehnt ({{status}}) und antwortet: „{{words}}“.',
  ],
  'webhook.setAside': [
    'An alarm message was set aside, and later ones are still sent. {{cause}}',
    'Eine Alarmmeldung wurde zurückgestellt; spätere werden weiter gesendet. {{cause}}',
  ],
  'webhook.withRefused': [
    '{{state}} Refused and set aside until a test succeeds or the URL or format changes: {{count}}.',
    '{{state}} Abgelehnt und zurückgestellt, bis ein Test gelingt oder URL oder Format sich ändern: {{count}}.',
  ],
  'webhook.suggestText': [
    'This looks like an ntfy address. Choose plain text, or the phone shows raw JSON.',
    'Das sieht nach einer ntfy-Adresse aus. Wählen Sie reinen Text, sonst zeigt das Handy rohes JSON.',
  ],
  'webhook.suggestTextFlag': [
    'The webhook looks like an ntfy address, which shows JSON raw. Choose plain text in Preferences, or add --webhook-format text.',
    'Der Webhook sieht nach einer ntfy-Adresse aus, die JSON roh anzeigt. Wählen Sie in den Einstellungen reinen Text oder ergänzen Sie --webhook-format text.',
  ],
  'webhook.amount': ['{{number}} {{unit}}', '{{number}} {{unit}}'],
  'webhook.value': ['Reading {{value}}, limit {{limit}}.', 'Messwert {{value}}, Grenzwert {{limit}}.'],
  'webhook.peak': ['Peak {{value}}, limit {{limit}}.', 'Spitze {{value}}, Grenzwert {{limit}}.'],
  'webhook.late': ['This was at {{time}}.', 'Zeitpunkt: {{time}}.'],
  'webhook.leftOut': ['Earlier messages left out: {{count}}.', 'Ausgelassene frühere Meldungen: {{count}}.'],
  'webhook.testMessage': [
    'This is a test from µPIO Studio. Alarms will arrive like this.',
    'Dies ist ein Test von µPIO Studio. Alarme kommen auf diesem Weg an.',
  ],
  'webhook.badUrl': [
    'The webhook needs a whole URL without spaces, such as https://ntfy.sh/your-topic.',
    'Der Webhook braucht eine vollständige URL ohne Leerzeichen, etwa https://ntfy.sh/ihr-thema.',
  ],
  'webhook.badFormat': ['--webhook-format takes json or text.', '--webhook-format erwartet json oder text.'],
  'webhook.noUrl': ['Enter the URL of the webhook first.', 'Geben Sie zuerst die URL des Webhooks ein.'],
  'webhook.unknownHost': [
    "The receiver's name was not found. Check the URL and the network.",
    'Der Name des Empfängers wurde nicht gefunden. Prüfen Sie die URL und das Netzwerk.',
  ],
  'webhook.unreachable': [
    'The receiver cannot be reached ({{code}}).',
    'Der Empfänger ist nicht erreichbar ({{code}}).',
  ],
  'webhook.untrusted': [
    "No secure connection was made ({{code}}). Check the receiver's certificate and this computer's clock.",
    'Es kam keine sichere Verbindung zustande ({{code}}). Prüfen Sie das Zertifikat des Empfängers und die Uhr dieses Rechners.',
  ],
  'webhook.silent': [
    'The receiver did not answer within {{seconds}} s.',
    'Der Empfänger hat nicht innerhalb von {{seconds}} s geantwortet.',
  ],
  'webhook.redirected': [
    'The receiver points to another address ({{status}}). Enter that one.',
    'Der Empfänger verweist auf eine andere Adresse ({{status}}). Geben Sie diese ein.',
  ],
  'webhook.refused': [
    'The receiver refused the message ({{status}}).',
    'Der Empfänger hat die Meldung abgelehnt ({{status}}).',
  ],
  'webhook.failing': [
    'Alarm messages are not getting through. {{cause}} They are kept and tried again.',
    'Alarmmeldungen kommen nicht an. {{cause}} Sie bleiben erhalten und werden erneut gesendet.',
  ],
  'webhook.on': [
    'The webhook is on. Messages waiting: {{waiting}}.',
    'Der Webhook ist an. Wartende Meldungen: {{waiting}}.',
  ],
  'webhook.stuck': [
    'The webhook is failing. {{cause}} Messages waiting: {{waiting}}.',
    'Der Webhook ist gestört. {{cause}} Wartende Meldungen: {{waiting}}.',
  ],
  'webhook.tested': [
    'The receiver took the test message (HTTP {{status}}).',
    'Der Empfänger hat die Testmeldung angenommen (HTTP {{status}}).',
  ],
  'webhook.damaged': [
    'The list of unsent alarm messages could not be read ({{detail}}). It is kept as {{file}}.',
    'Die Liste der nicht gesendeten Alarmmeldungen war nicht lesbar ({{detail}}). Sie liegt unter {{file}}.',
  ],
  'webhook.intro': [
    'The start and end of each alarm are posted to this URL. Leave it empty to send nothing.',
    'Beginn und Ende jedes Alarms werden an diese URL gesendet. Bleibt sie leer, wird nichts gesendet.',
  ],
  'webhook.url': ['Webhook URL', 'Webhook-URL'],
  'webhook.example': ['https://ntfy.sh/your-topic', 'https://ntfy.sh/ihr-thema'],
  'webhook.format': ['Format', 'Format'],
  'webhook.format.json': ['JSON', 'JSON'],
  'webhook.format.text': ['Plain text (ntfy)', 'Reiner Text (ntfy)'],
  'webhook.test': ['Send a test', 'Test senden'],
  'webhook.ntfyHint': [
    'For a phone, subscribe to a topic in the ntfy app, enter its URL here and choose plain text. Anyone who knows the topic can read along, so pick a name that nobody can guess.',
    'Für das Handy abonnieren Sie in der ntfy-App ein Thema, tragen dessen URL hier ein und wählen reinen Text. Wer das Thema kennt, kann mitlesen; wählen Sie einen Namen, den niemand errät.',
  ],
} satisfies Texts;
