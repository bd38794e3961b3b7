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
    '{{channel}} hat einen Sensor, der ohne die Aufgabe „ADC-Eingang“ keine Wirkung hat.',
  ],
  'profile.listLength': [
    'The list needs {{least}} entries, and has {{count}}.',
    'Die Liste braucht {{least}} Einträge und hat {{count}}.',
  ],
  'profile.listRange': [
    'The list takes {{least}} to {{most}} entries, and has {{count}}.',
    'Die Liste darf {{least}} bis {{most}} Einträge haben und hat {{count}}.',
  ],
  'field.sensor': ['Sensor', 'Sensor'],
  'field.r25': ['Resistance at 25 °C', 'Widerstand bei 25 °C'],
  'field.r0': ['Resistance at 0 °C', 'Widerstand bei 0 °C'],
  'field.beta': ['B value', 'B-Wert'],
  'field.resistor': ['Fixed resistor', 'Festwiderstand'],
  'field.shunt': ['Shunt', 'Messwiderstand'],
  'field.side': ['Sensor wired to', 'Sensor liegt an'],
  'side.ground': ['Ground', 'Masse'],
  'side.supply': ['Vcc', 'Vcc'],
  'sensor.choice.none': ['As reported', 'Wie gemeldet'],
  'sensor.choice.ntc': ['NTC thermistor', 'NTC (Heißleiter)'],
  'sensor.choice.rtd': ['Platinum (Pt100, Pt1000)', 'Platin (Pt100, Pt1000)'],
  'sensor.choice.4-20mA': ['4–20 mA loop', '4–20-mA-Stromschleife'],
  'sensor.choice.table': ['Table of points', 'Wertetabelle'],
  'sensor.choice.percent': ['Volts to %', 'Volt in %'],
  'sensor.choice.twoPoints': ['Two-point calibration', 'Zweipunkt-Kalibrierung'],
  'sensor.choice.linear': ['Factor and offset', 'Faktor und Offset'],
  'sensor.ntcForm': ['Curve from', 'Kennlinie aus'],
  'sensor.ntcForm.beta': ['R25 and B value', 'R25 und B-Wert'],
  'sensor.ntcForm.points': ['Three points', 'Drei Punkten'],
  'sensor.point.celsius': ['Temperature {{point}}', 'Temperatur {{point}}'],
  'sensor.point.ohms': ['Resistance {{point}}', 'Widerstand {{point}}'],
  'sensor.from': ['Value at 4 mA', 'Wert bei 4 mA'],
  'sensor.to': ['Value at 20 mA', 'Wert bei 20 mA'],
  'sensor.points': ['Volts and value', 'Volt und Wert'],
  'sensor.pointsHint': [
    'One point to a line. You can paste two columns.',
    'Ein Punkt je Zeile. Sie können zwei Spalten einfügen.',
  ],
  'sensor.pointCount': [
    'A table needs 2 to {{most}} points, one to a line.',
    'Eine Tabelle braucht 2 bis {{most}} Punkte, einen je Zeile.',
  ],
  'sensor.badLine': ['Line {{line}}: {{cause}}', 'Zeile {{line}}: {{cause}}'],
  'sensor.twoNumbers': [
    'Two numbers are needed, with a space, tab or semicolon between them.',
    'Es braucht zwei Zahlen, getrennt durch Leerzeichen, Tabulator oder Semikolon.',
  ],
  'sensor.wiring': ['Wiring at {{terminal}}: {{sensor}}', 'Schaltung an {{terminal}}: {{sensor}}'],
  'sensor.loopSupply': ['+ Loop supply', '+ Speisung'],
  'sensor.curve': ['Curve from {{from}} to {{to}}', 'Kennlinie von {{from}} bis {{to}}'],
  'sensor.live.volts': ['At the pin', 'Am Pin'],
  'sensor.live.ohms': ['Resistance', 'Widerstand'],
  'sensor.live.current': ['Current', 'Strom'],
  'sensor.live.result': ['Result', 'Ergebnis'],
  'sensor.live.step': ['One step', 'Ein Schritt'],
  'sensor.fault.open': [
    'No reading: the circuit is open. Look for a broken or loose wire.',
    'Kein Messwert: Der Stromkreis ist offen. Suchen Sie nach einem gebrochenen oder losen Draht.',
  ],
  'sensor.fault.shorted': [
    'No reading: the sensor is shorted, or not wired as drawn.',
    'Kein Messwert: Der Sensor ist kurzgeschlossen oder anders angeschlossen als gezeichnet.',
  ],
  'sensor.fault.outOfRange': [
    'No reading: this voltage is outside the curve.',
    'Kein Messwert: Diese Spannung liegt außerhalb der Kennlinie.',
  ],
  'scale.unconverted': [
    '{{channel}} changes from {{from}} to {{to}}, but its limits or the thermostats on it keep their numbers. Check them.',
    '{{channel}} wechselt von {{from}} zu {{to}}, aber seine Grenzwerte oder die Thermostate darauf behalten ihre Zahlen. Bitte prüfen.',
  ],
} satisfies Texts;
