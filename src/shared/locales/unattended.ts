import type { Texts } from './languages';

export const TEXTS = {
  'preferences.tab.general': ['General', 'Allgemein'],
  'preferences.tab.continuous': ['Recording', 'Aufzeichnung'],
  'preferences.tab.mqtt': ['MQTT', 'MQTT'],
  'preferences.tab.webhook': ['Alarm messages', 'Alarmmeldungen'],
  'preferences.tab.network': ['Phone and browser', 'Handy und Browser'],
  'preferences.staysInTray': [
    'Keep running in the tray when the window is closed',
    'Beim Schließen des Fensters im Infobereich weiterlaufen',
  ],
  'preferences.startsAtLogin': ['Start at login', 'Bei der Anmeldung starten'],
  'preferences.historyTotal': [
    'All boards together get {{total}} MB at most.',
    'Alle Boards zusammen erhalten höchstens {{total}} MB.',
  ],
  'tray.show': ['Show µPIO Studio', 'µPIO Studio anzeigen'],
  'login.failed': [
    'Starting at login could not be set up. {{cause}}',
    'Der Start bei der Anmeldung ließ sich nicht einrichten. {{cause}}',
  ],
  'help.service': [
    'print a systemd unit that runs "upio serve" with these options',
    'eine systemd-Unit ausgeben, die „upio serve“ mit diesen Optionen startet',
  ],
  'cli.installUnit': [
    'Save this as /etc/systemd/system/upio.service, then run "sudo systemctl enable --now upio". Further variables, such as UPIO_MQTT_PASSWORD, can go in /etc/upio.env.',
    'Speichern Sie dies als /etc/systemd/system/upio.service und führen Sie „sudo systemctl enable --now upio“ aus. Weitere Variablen wie UPIO_MQTT_PASSWORD können in /etc/upio.env stehen.',
  ],
  'cli.secretsStored': [
    'Saved in {{file}}, which the unit reads and other users cannot: {{names}}.',
    'In {{file}} gespeichert, lesbar für die Unit, aber nicht für andere Benutzer: {{names}}.',
  ],
  'cli.badDataFolder': [
    '{{folder}} is not a folder in which the service could keep its data.',
    '{{folder}} ist kein Ordner, in dem der Dienst seine Daten ablegen könnte.',
  ],
  'cli.watchdogFailed': [
    "systemd's watchdog could not be told that the server is alive, and will restart it: {{detail}}",
    'Der Watchdog von systemd erhielt kein Lebenszeichen und wird den Server neu starten: {{detail}}',
  ],
  'help.heartbeat': [
    'send a GET to this URL at once, and every minute while a board gives readings',
    'diese URL sofort und dann jede Minute per GET aufrufen, solange ein Board Messwerte liefert',
  ],
  'heartbeat.url': ['Heartbeat URL', 'URL für Lebenszeichen'],
  'heartbeat.example': ['https://hc-ping.com/your-check', 'https://hc-ping.com/ihr-check'],
  'heartbeat.hint': [
    'A computer that is off sends no alarm. This URL is called every minute while a board gives readings, so that a service such as healthchecks.io or Uptime Kuma can tell you when that stops.',
    'Ein ausgefallener Rechner meldet keinen Alarm. Diese URL wird jede Minute aufgerufen, solange ein Board Messwerte liefert. Bleibt das aus, kann ein Dienst wie healthchecks.io oder Uptime Kuma Sie warnen.',
  ],
  'heartbeat.badUrl': [
    'The heartbeat needs a whole URL without spaces, such as https://hc-ping.com/your-check.',
    'Das Lebenszeichen braucht eine vollständige URL ohne Leerzeichen, etwa https://hc-ping.com/ihr-check.',
  ],
  'heartbeat.on': ['The heartbeat is on.', 'Das Lebenszeichen ist an.'],
  'heartbeat.paused': [
    'The heartbeat has stopped, because no board gives readings.',
    'Das Lebenszeichen setzt aus, weil kein Board Messwerte liefert.',
  ],
  'heartbeat.failing': [
    'The heartbeat is not getting through. {{cause}}',
    'Das Lebenszeichen kommt nicht an. {{cause}}',
  ],
  'field.keepsTravel': ['Keep the total travel across restarts', 'Gesamtweg über Neustarts hinweg behalten'],
} satisfies Texts;
