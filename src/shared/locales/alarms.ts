import type { Texts } from './languages';

export const TEXTS = {
  'alarm.raised': ['{{channel}} is {{side}}.', '{{channel}} ist {{side}}.'],
  'alarm.cleared': ['{{channel}} is no longer {{side}}.', '{{channel}} ist nicht mehr {{side}}.'],
  'alarm.changed': [
    'The settings of {{channel}} were changed, which ends its alarm "{{side}}". This is no all-clear.',
    'Die Einstellungen von {{channel}} wurden geändert; das beendet den Alarm „{{side}}“. Dies ist keine Entwarnung.',
  ],
  'alarm.unwatched': [
    '{{channel}} is no longer watched, which ends its alarm "{{side}}". This is no all-clear.',
    '{{channel}} wird nicht mehr überwacht; das beendet den Alarm „{{side}}“. Dies ist keine Entwarnung.',
  ],
  'trouble.over': ['The trouble "{{kind}}" is over.', 'Die Störung „{{kind}}“ ist behoben.'],
  'trouble.recording': ['Nothing is being recorded: {{cause}}', 'Es wird nichts aufgezeichnet: {{cause}}'],
  'trouble.disk': [
    'Only {{megabytes}} MB are free on the disk of {{folder}}. Make room, or nothing can be stored soon.',
    'Auf dem Datenträger von {{folder}} sind nur noch {{megabytes}} MB frei. Schaffen Sie Platz, sonst kann bald nichts mehr gespeichert werden.',
  ],
  'trouble.gap': [
    'Nothing was watched from {{from}} to {{to}}: the app had ended without quitting, as in a crash or a power cut.',
    'Von {{from}} bis {{to}} wurde nichts überwacht: Das Programm wurde nicht ordentlich beendet, etwa durch einen Absturz oder Stromausfall.',
  ],
  'alarm.missing.raised': ['{{channel}} has no reading.', '{{channel}} liefert keinen Messwert.'],
  'alarm.missing.cleared': [
    'The "no reading" alarm of {{channel}} has ended.',
    'Der Alarm „kein Messwert“ von {{channel}} ist beendet.',
  ],
  'alarm.lost.raised': [
    'The board gives no reading, so its limits are not being watched.',
    'Das Board liefert keinen Messwert; seine Grenzwerte werden nicht überwacht.',
  ],
  'alarm.lost.cleared': [
    'The board\'s "no reading" alarm has ended.',
    'Der Alarm „kein Messwert“ des Boards ist beendet.',
  ],
  'alarm.undriven.raised': [
    '{{channel}} cannot be driven, so it does not follow its alarms.',
    '{{channel}} lässt sich nicht schalten und folgt seinen Alarmen daher nicht.',
  ],
  'alarm.undriven.cleared': [
    'The "not driven" alarm of {{channel}} has ended.',
    'Der Alarm „nicht geschaltet“ von {{channel}} ist beendet.',
  ],
  'alarm.board-high.raised': [
    'The board reports its own HIGH alarm for {{channel}}.',
    'Das Board meldet für {{channel}} seinen eigenen Alarm HOCH.',
  ],
  'alarm.board-high.cleared': [
    "The board's own HIGH alarm for {{channel}} has ended.",
    'Der eigene Alarm HOCH des Boards für {{channel}} ist beendet.',
  ],
  'alarm.board-low.raised': [
    'The board reports its own LOW alarm for {{channel}}.',
    'Das Board meldet für {{channel}} seinen eigenen Alarm TIEF.',
  ],
  'alarm.board-low.cleared': [
    "The board's own LOW alarm for {{channel}} has ended.",
    'Der eigene Alarm TIEF des Boards für {{channel}} ist beendet.',
  ],
  'alarm.dropouts.raised': [
    'The reading of {{channel}} keeps dropping out. Look for a loose contact.',
    'Der Messwert von {{channel}} fällt immer wieder aus. Suchen Sie nach einem Wackelkontakt.',
  ],
  'alarm.dropouts.cleared': [
    'The "dropouts" alarm of {{channel}} has ended.',
    'Der Alarm „Aussetzer“ von {{channel}} ist beendet.',
  ],
  'limit.recording': ['Recording stopped', 'Aufzeichnung steht'],
  'limit.disk': ['Disk nearly full', 'Datenträger fast voll'],
  'limit.settings': ['Settings damaged', 'Einstellungen beschädigt'],
  'limit.unsaved': ['Not saved', 'Nicht gespeichert'],
  'limit.gap': ['Not watched', 'Nicht überwacht'],
  'limit.dropouts': ['Dropouts', 'Aussetzer'],
  'limit.high': ['HIGH', 'HOCH'],
  'limit.low': ['LOW', 'TIEF'],
  'limit.missing': ['No reading', 'Kein Messwert'],
  'limit.lost': ['No reading', 'Kein Messwert'],
  'limit.undriven': ['Not driven', 'Nicht geschaltet'],
  'limit.board-high': ['Board: HIGH', 'Board: HOCH'],
  'limit.board-low': ['Board: LOW', 'Board: TIEF'],
  'follows.withoutLimit': [
    '{{pin}} follows {{channel}} {{side}}, but no such limit is set.',
    '{{pin}} folgt {{channel}} {{side}}, aber dieser Grenzwert ist nicht gesetzt.',
  ],
  'follows.waits': [
    'After a reconnect, the alarm output {{pin}} rests until someone restores it. For unattended use, set outputs after a reconnect to "restore".',
    'Nach einer Neuverbindung ruht der Alarmausgang {{pin}}, bis ihn jemand wiederherstellt. Stellen Sie für unbeaufsichtigten Betrieb die Ausgänge nach Neuverbindung auf „Wiederherstellen“ (restore).',
  ],
  'follows.notAnOutput': [
    '{{pin}} lists alarms to follow, but is not set up as an output that can follow them.',
    '{{pin}} nennt Alarme, denen es folgen soll, ist aber nicht als Ausgang eingerichtet, der das kann.',
  ],
  'follows.notByHand': [
    '{{channel}} cannot be set: it follows alarms. Nothing was written.',
    '{{channel}} lässt sich nicht setzen: Der Ausgang folgt Alarmen. Es wurde nichts geschrieben.',
  ],
  'alarms.title': ['Alarms', 'Alarme'],
  'alarms.journal': [
    'Alarm journal ({{count}} open or unseen)',
    'Alarmjournal ({{count}} offen oder unquittiert)',
  ],
  'alarms.none': [
    'There has been no alarm. Give a channel a limit, and each crossing is listed here.',
    'Es gab noch keinen Alarm. Geben Sie einem Kanal einen Grenzwert; jede Verletzung erscheint dann hier.',
  ],
  'alarms.board': ['Board', 'Board'],
  'alarms.kind': ['Alarm', 'Alarm'],
  'alarms.value': ['Value', 'Wert'],
  'alarms.limit': ['Limit', 'Grenzwert'],
  'alarms.peak': ['Peak', 'Spitze'],
  'alarms.since': ['Since', 'Seit'],
  'alarms.until': ['Until', 'Bis'],
  'alarms.active': ['still active', 'noch aktiv'],
  'alarms.acknowledge': ['Acknowledge', 'Quittieren'],
  'alarms.acknowledged': ['acknowledged', 'quittiert'],
  'alarms.acknowledgeAll': ['Acknowledge all', 'Alle quittieren'],
  'alarms.allBoards': ['All boards', 'Alle Boards'],
  'alarms.wholeBoard': ['The whole board', 'Das ganze Board'],
  'alarms.theBoard': ['The board', 'Das Board'],
  'alarms.export': ['Export CSV…', 'CSV exportieren…'],
  'alarms.more': ['Show older ones ({{count}})', 'Ältere anzeigen ({{count}})'],
  'alarms.damaged': [
    'The alarm journal could not be read ({{detail}}), so a new one was begun. The old one is kept as {{file}}.',
    'Das Alarmjournal war nicht lesbar ({{detail}}); es wurde ein neues begonnen. Das alte liegt unter {{file}}.',
  ],
} satisfies Texts;
