import type { Texts } from './languages';

export const TEXTS = {
  'help.host': [
    'listen on this address instead of loopback; 0.0.0.0 means all',
    'auf dieser Adresse statt auf Loopback lauschen; 0.0.0.0 steht für alle',
  ],
  'help.cert': ['the TLS certificate, as a PEM file', 'das TLS-Zertifikat als PEM-Datei'],
  'help.key': ['its private key, as a PEM file', 'dessen privater Schlüssel als PEM-Datei'],
  'help.allowHost': [
    'further names of this computer, separated by commas',
    'weitere Namen dieses Rechners, durch Kommas getrennt',
  ],
  'help.keepToken': [
    'keep the links across restarts, so that bookmarks last',
    'die Links über Neustarts behalten, damit Lesezeichen gültig bleiben',
  ],
  'network.badHost': [
    '"{{host}}" is neither an IP address nor a host name. Give one such as 192.168.1.20, without "http://" or a port.',
    '„{{host}}“ ist weder IP-Adresse noch Rechnername. Geben Sie etwa 192.168.1.20 an, ohne „http://“ und ohne Port.',
  ],
  'network.absent': [
    'This computer does not have the address {{host}}. Use one of its own, or 0.0.0.0 for all.',
    'Dieser Rechner hat die Adresse {{host}} nicht. Verwenden Sie eine seiner eigenen oder 0.0.0.0 für alle.',
  ],
  'network.waiting': [
    'This computer does not have the address {{host}}, or not yet. Until it does, the server listens on 127.0.0.1 only.',
    'Dieser Rechner hat die Adresse {{host}} nicht oder noch nicht. Bis dahin lauscht der Server nur auf 127.0.0.1.',
  ],
  'network.fellBack': [
    'The network settings cannot be used, so the server listens on 127.0.0.1 only. {{cause}}',
    'Die Netzwerkeinstellungen sind nicht verwendbar; der Server lauscht daher nur auf 127.0.0.1. {{cause}}',
  ],
  'network.otherPort': [
    'Port {{port}} is taken, so the server uses another, and bookmarks will not find it.',
    'Port {{port}} ist belegt. Der Server verwendet einen anderen, den Lesezeichen nicht finden.',
  ],
  'network.withoutTls': [
    'Warning: {{host}} is served without TLS. Anyone who can listen in on that network can take the link and switch your outputs. Give a certificate and key (--cert, --key).',
    'Warnung: {{host}} wird ohne TLS bedient. Wer in diesem Netz mithört, kann den Link übernehmen und Ihre Ausgänge schalten. Geben Sie Zertifikat und Schlüssel an (--cert, --key).',
  ],
  'network.needsBoth': [
    'TLS needs both the certificate (--cert) and its key (--key).',
    'TLS braucht sowohl das Zertifikat (--cert) als auch dessen Schlüssel (--key).',
  ],
  'network.badCert': [
    '{{file}} is not a certificate in PEM format.',
    '{{file}} ist kein Zertifikat im PEM-Format.',
  ],
  'network.badKey': [
    '{{file}} is not a private key in PEM format, or it needs a passphrase.',
    '{{file}} ist kein privater Schlüssel im PEM-Format oder verlangt eine Passphrase.',
  ],
  'network.mismatch': [
    'The key {{key}} does not belong to the certificate {{cert}}.',
    'Der Schlüssel {{key}} gehört nicht zum Zertifikat {{cert}}.',
  ],
  'network.tokensDamaged': [
    '{{file}} could not be read, so the links are new and old bookmarks no longer work.',
    '{{file}} war nicht lesbar. Die Links sind daher neu, und alte Lesezeichen gelten nicht mehr.',
  ],
  'network.on': ['Browsers are served at {{origin}}.', 'Browser werden unter {{origin}} bedient.'],
  'network.viewLinkIs': ['View only: {{link}}', 'Nur ansehen: {{link}}'],
  'network.requestFailed': [
    'The cause is in logs/upio.log in the data folder. The boards are not affected.',
    'Die Ursache steht in logs/upio.log im Datenordner. Die Boards sind nicht betroffen.',
  ],
  'network.wrongLink': [
    'Open the whole address that "upio serve" printed, or that Preferences shows.',
    'Öffnen Sie die ganze Adresse, die „upio serve“ ausgegeben hat oder die in den Einstellungen steht.',
  ],
  'network.foreignName': [
    'The server does not answer under this name, or to other pages. If the name is right, add it with --allow-host or in Preferences.',
    'Der Server antwortet nicht unter diesem Namen und nicht auf fremde Seiten. Stimmt der Name, ergänzen Sie ihn mit --allow-host oder in den Einstellungen.',
  ],
  'network.isOn': ['Let phones and browsers open this app', 'Handys und Browser dürfen diese App öffnen'],
  'network.host': ['Listen on', 'Lauschen auf'],
  'network.port': ['Port', 'Port'],
  'network.names': ['Further names', 'Weitere Namen'],
  'network.cert': ['TLS certificate (path)', 'TLS-Zertifikat (Pfad)'],
  'network.key': ['TLS key (path)', 'TLS-Schlüssel (Pfad)'],
  'network.hostHint': [
    'With 127.0.0.1, only this computer gets in. For a phone, enter 0.0.0.0.',
    'Mit 127.0.0.1 hat nur dieser Rechner Zugang. Für ein Handy tragen Sie 0.0.0.0 ein.',
  ],
  'network.keepsToken': ['Keep the links across restarts', 'Links über Neustarts hinweg behalten'],
  'network.link.full': ['Link with full control', 'Link mit voller Kontrolle'],
  'network.link.viewOnly': ['View-only link', 'Link nur zum Ansehen'],
  'network.copy': ['Copy: {{what}}', 'Kopieren: {{what}}'],
  'network.qrCode': ['QR code: {{what}}', 'QR-Code: {{what}}'],
  'network.bothOrNeither': [
    'Fill in both the certificate and its key, or neither.',
    'Tragen Sie Zertifikat und Schlüssel ein oder keines von beiden.',
  ],
  'network.copied': ['The link is on the clipboard.', 'Der Link liegt in der Zwischenablage.'],
  'network.renew': ['Make new links', 'Neue Links erzeugen'],
  'network.renewQuestion': [
    'Both links stop working, and so do their bookmarks. Other browsers are disconnected.',
    'Beide Links und ihre Lesezeichen werden ungültig. Andere Browser werden getrennt.',
  ],
  'network.moveQuestion': [
    'The address of this page may stop working. The page stays connected and shows the new links, so open one before you close it.',
    'Die Adresse dieser Seite wird dadurch womöglich ungültig. Die Seite bleibt verbunden und zeigt die neuen Links; öffnen Sie einen davon, bevor Sie sie schließen.',
  ],
  'network.moved': [
    'The links have changed. Open the new one before you close or reload this page.',
    'Die Links haben sich geändert. Öffnen Sie den neuen, bevor Sie diese Seite schließen oder neu laden.',
  ],
  'network.open': ['Open the new link', 'Neuen Link öffnen'],
  'viewOnly.badge': ['View only', 'Nur ansehen'],
  'viewOnly.refused': [
    'This link is for viewing only. Nothing was changed.',
    'Dieser Link dient nur zum Ansehen. Es wurde nichts geändert.',
  ],
  'viewOnly.start': [
    'Choose a board or open a recording. This link cannot add boards.',
    'Wählen Sie ein Board oder öffnen Sie eine Aufzeichnung. Mit diesem Link lassen sich keine Boards hinzufügen.',
  ],
  'dialog.notInForce': [
    'What you typed has not been used yet. Finish with the last button below, or choose Cancel to drop it.',
    'Ihre Eingabe wurde noch nicht verwendet. Schließen Sie mit der letzten Schaltfläche unten ab, oder verwerfen Sie sie mit „Abbrechen“.',
  ],
  'clipboard.refused': [
    'The browser does not allow copying here.',
    'Der Browser erlaubt das Kopieren hier nicht.',
  ],
} satisfies Texts;
