import type { Texts } from './languages';

export const TEXTS = {
  'formula.mistakeAt': ['At character {{place}}: {{cause}}', 'Bei Zeichen {{place}}: {{cause}}'],
  'formula.empty': ['The formula is empty.', 'Die Formel ist leer.'],
  'formula.tooLong': [
    'A formula may have up to {{most}} characters.',
    'Eine Formel darf höchstens {{most}} Zeichen haben.',
  ],
  'formula.tooLarge': ['The number {{text}} is too large.', 'Die Zahl {{text}} ist zu groß.'],
  'formula.unexpected': ['"{{text}}" does not belong here.', '„{{text}}“ gehört nicht hierher.'],
  'formula.decimalComma': [
    '"{{text}}" could be one number or two. Write decimals with a point, and put ";" between arguments.',
    '„{{text}}“ kann eine Zahl sein oder zwei. Schreiben Sie Dezimalzahlen mit Punkt und trennen Sie Argumente mit „;“.',
  ],
  'formula.valueBefore': ['A value is missing before "{{text}}".', 'Vor „{{text}}“ fehlt ein Wert.'],
  'formula.valueAtEnd': ['A value is missing at the end.', 'Am Ende fehlt ein Wert.'],
  'formula.operatorBefore': [
    'An operator such as * or + is missing before "{{text}}".',
    'Vor „{{text}}“ fehlt ein Rechenzeichen wie * oder +.',
  ],
  'formula.unclosed': ['This bracket is not closed.', 'Diese Klammer wird nicht geschlossen.'],
  'formula.notNeedsBrackets': [
    'Here "not" needs brackets: (not x).',
    'Hier braucht „not“ Klammern: (not x).',
  ],
  'formula.chained': [
    'Join two comparisons with "and", as in 1 < x and x < 5.',
    'Verbinden Sie zwei Vergleiche mit „and“, etwa 1 < x and x < 5.',
  ],
  'formula.whichLog': [
    'Write ln for the natural logarithm, or log10 for base 10.',
    'Schreiben Sie ln für den natürlichen Logarithmus oder log10 für die Basis 10.',
  ],
  'formula.misspelt': [
    '{{name}} is unknown. Did you mean {{meant}}?',
    '{{name}} ist unbekannt. Meinten Sie {{meant}}?',
  ],
  'formula.unknownFunction': [
    'There is no function {{name}}. There are: {{known}}.',
    'Es gibt keine Funktion {{name}}. Es gibt: {{known}}.',
  ],
  'formula.unknownChannel': [
    'This board has no channel {{name}}. It has: {{known}}.',
    'Dieses Board hat keinen Kanal {{name}}. Es hat: {{known}}.',
  ],
  'formula.notSetUp': ['{{name}} has no formula.', '{{name}} hat keine Formel.'],
  'formula.needsBrackets': [
    '{{name}} needs brackets: {{name}}(…).',
    '{{name}} braucht Klammern: {{name}}(…).',
  ],
  'formula.arguments': [
    'Wrong number of arguments. Write {{name}}({{example}}).',
    'Falsche Anzahl von Argumenten. Schreiben Sie {{name}}({{example}}).',
  ],
  'formula.tooFewArguments': [
    '{{name}} takes two or more values: {{name}}(a; b).',
    '{{name}} braucht mindestens zwei Werte: {{name}}(a; b).',
  ],
  'formula.smoothSeconds': [
    'smooth needs a fixed number of seconds above 0, as in smooth(x; 10).',
    'smooth braucht eine feste Zahl von Sekunden über 0, etwa smooth(x; 10).',
  ],
  'formula.cycle': [
    'The formula depends on itself: {{way}}.',
    'Die Formel hängt von sich selbst ab: {{way}}.',
  ],
  'formula.sumEnded': [
    'The edit has ended the sum of {{channel}}. It stood at {{value}}.',
    'Die Änderung hat die Summe von {{channel}} beendet. Sie stand bei {{value}}.',
  ],
  'formula.sumNeedsOwner': [
    '{{channel}} is kept on the PC. It can be set only while the app or "upio serve" holds the board.',
    '{{channel}} wird auf dem PC geführt und lässt sich nur setzen, solange die App oder „upio serve“ das Board hält.',
  ],
} satisfies Texts;
