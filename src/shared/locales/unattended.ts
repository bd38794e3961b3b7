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
    'Save this as /etc/systemd/system/upio.service, then run "sudo systemctl enable --now upio". UPIO_MQTT_PASSWORD belongs in /etc/upio.env.',
    'Speichern Sie dies als /etc/systemd/system/upio.service und führen Sie „sudo systemctl enable --now upio“ aus. UPIO_MQTT_PASSWORD gehört in /etc/upio.env.',
  ],
  'field.keepsTravel': ['Keep the total travel across restarts', 'Gesamtweg über Neustarts hinweg behalten'],
} satisfies Texts;
