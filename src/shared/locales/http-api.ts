import type { Texts } from './languages';

export const TEXTS = {
  'http.noRoute': [
    'There is no such request. api/openapi.json lists them all.',
    'Diese Anfrage gibt es nicht. api/openapi.json nennt alle.',
  ],
  'http.wrongMethod': ['This path takes {{method}}.', 'Dieser Pfad verlangt {{method}}.'],
  'http.notJson': [
    'The body is not a JSON object. Check its quotes: {"value": 1}',
    'Der Inhalt ist kein JSON-Objekt. Prüfen Sie die Anführungszeichen: {"value": 1}',
  ],
  'http.invalid': [
    '"{{field}}" is missing, not expected here, or has a wrong value. See api/openapi.json.',
    '„{{field}}“ fehlt, gehört nicht hierher oder hat einen falschen Wert. Siehe api/openapi.json.',
  ],
  'http.tooLarge': [
    'The body may have {{most}} bytes at most.',
    'Der Inhalt darf höchstens {{most}} Bytes haben.',
  ],
  'http.tooManyStreams': [
    'This link already has {{most}} streams open. Close one first.',
    'Über diesen Link laufen schon {{most}} Datenströme. Beenden Sie erst einen davon.',
  ],
  'http.noBoard': [
    'No board has the id "{{id}}". api/boards lists them.',
    'Kein Board hat die ID „{{id}}“. api/boards nennt alle.',
  ],
  'http.noChannel': [
    'The board has no channel "{{channel}}". It has: {{channels}}.',
    'Das Board hat keinen Kanal „{{channel}}“. Es hat: {{channels}}.',
  ],
  'http.noAlarm': ['The journal has no alarm {{alarm}}.', 'Im Journal steht kein Alarm {{alarm}}.'],
  'http.away': [
    'The board is not connected, so it has no values. {{cause}}',
    'Das Board ist nicht verbunden und hat daher keine Werte. {{cause}}',
  ],
  'http.silent': [
    'The board is connected, but has given no fresh sample.',
    'Das Board ist verbunden, hat aber keinen frischen Messwert geliefert.',
  ],
} satisfies Texts;
