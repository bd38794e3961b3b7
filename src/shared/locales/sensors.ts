import type { Texts } from './languages';

export const TEXTS = {
  'sensor.words.list': ['{{list}}; {{next}}', '{{list}}; {{next}}'],
  'sensor.words.ohmsPoint': ['{{x}} °C: {{y}} Ω', '{{x}} °C: {{y}} Ω'],
  'sensor.words.voltsPoint': ['{{x}} V: {{y}}', '{{x}} V: {{y}}'],
  'sensor.words.rtd': ['Pt{{r0}}', 'Pt{{r0}}'],
  'sensor.words.ntc': ['NTC {{r25}} Ω (B {{beta}})', 'NTC {{r25}} Ω (B {{beta}})'],
  'sensor.words.ntcPoints': ['NTC ({{points}})', 'NTC ({{points}})'],
  'sensor.words.ground': [
    '{{element}} to ground, {{resistor}} Ω to Vcc',
    '{{element}} gegen Masse, {{resistor}} Ω gegen Vcc',
  ],
  'sensor.words.supply': [
    '{{element}} to Vcc, {{resistor}} Ω to ground',
    '{{element}} gegen Vcc, {{resistor}} Ω gegen Masse',
  ],
  'sensor.words.loop': [
    '4–20 mA for {{from}} to {{to}}, shunt {{shunt}} Ω',
    '4–20 mA für {{from}} bis {{to}}, Messwiderstand {{shunt}} Ω',
  ],
  'sensor.words.table': [
    'Table of {{count}} points ({{points}})',
    'Tabelle mit {{count}} Punkten ({{points}})',
  ],
  'sensor.ntcKeys': [
    'An NTC takes either "r25" and "beta", or three "points".',
    'Ein NTC braucht entweder "r25" und "beta" oder drei "points".',
  ],
  'sensor.ntcPoints': [
    'The points of an NTC need three different temperatures, and a resistance that falls as they rise.',
    'Die Punkte eines NTC brauchen drei verschiedene Temperaturen und einen Widerstand, der mit steigender Temperatur fällt.',
  ],
  'sensor.ntcMisses': [
    'No NTC has these three points: the curve misses the one at {{celsius}} °C by {{miss}} K. Check them.',
    'Kein NTC hat diese drei Punkte: Die Kurve verfehlt den bei {{celsius}} °C um {{miss}} K. Bitte prüfen.',
  ],
  'sensor.emptyRange': [
    'The sensor would give the same value at every voltage.',
    'Der Sensor ergäbe bei jeder Spannung denselben Wert.',
  ],
  'sensor.shuntCutsOff': [
    'With this shunt the ADC ends at {{milliamps}} mA, and readings above that are missing. Use {{most}} Ω or less.',
    'Mit diesem Messwiderstand endet der ADC bei {{milliamps}} mA; darüber fehlt der Messwert. Nehmen Sie höchstens {{most}} Ω.',
  ],
  'sensor.shuntHidesShort': [
    'With this shunt the ADC ends at {{milliamps}} mA, so a fault current of 21 mA looks like a full reading. {{most}} Ω or less would show it.',
    'Mit diesem Messwiderstand endet der ADC bei {{milliamps}} mA; ein Fehlerstrom von 21 mA sieht daher wie Vollausschlag aus. Mit höchstens {{most}} Ω wäre er zu erkennen.',
  ],
  'sensor.voltsTwice': [
    'The table has two points at {{volts}} V.',
    'Die Tabelle hat zwei Punkte bei {{volts}} V.',
  ],
  'sensor.tableCutOff': [
    'The table goes on above {{volts}} V, where the ADC ends. Readings from there on are missing.',
    'Die Tabelle reicht über {{volts}} V hinaus, wo der ADC endet. Ab dort fehlt der Messwert.',
  ],
  'sensor.neverReads': [
    'With this resistor and reference, no voltage that the ADC measures gives a reading.',
    'Mit diesem Widerstand und dieser Referenz ergibt keine Spannung, die der ADC misst, einen Messwert.',
  ],
  'sensor.needsAdc': [
    '{{channel}} has a sensor, which has no effect without the role "ADC input".',
    '{{channel}} hat einen Sensor, der ohne die Rolle „ADC-Eingang“ keine Wirkung hat.',
  ],
  'profile.listLength': [
    'The list needs {{least}} entries, and has {{count}}.',
    'Die Liste braucht {{least}} Einträge und hat {{count}}.',
  ],
  'profile.listRange': [
    'The list takes {{least}} to {{most}} entries, and has {{count}}.',
    'Die Liste darf {{least}} bis {{most}} Einträge haben und hat {{count}}.',
  ],
  'field.sensor': ['Sensor', 'Messfühler'],
} satisfies Texts;
