import type { Texts } from './languages';

export const TEXTS = {
  'reason.parked': ['Its level for disconnecting', 'Sein Pegel beim Trennen'],
  'reason.waiting': ['Waiting to be restored', 'Wartet auf Wiederherstellung'],
  'reason.blocked': ['Not a digital output on the board', 'Auf dem Board kein digitaler Ausgang'],
  'reason.noReadingYet': [
    'Waiting for a reading of {{channel}}',
    'Wartet auf einen Messwert von {{channel}}',
  ],
  'reason.missing': ['{{channel}} has no reading', '{{channel}} liefert keinen Messwert'],
  'reason.resting': ['Resting for {{time}}', 'Ruht noch {{time}}'],
  'reason.running': ['Stays on for {{time}}', 'Bleibt noch {{time}} ein'],
  'reason.holds': ['{{channel}} is {{side}}', '{{channel}} ist {{side}}'],
  'reason.holdsNot': ['{{channel}} is not {{side}}', '{{channel}} ist nicht {{side}}'],
  'reason.noneHolds': ['None of its alarms holds', 'Keiner seiner Alarme steht an'],
  'reason.byHand': ['Set by hand', 'Von Hand gesetzt'],
  'reason.startLevel': ['Its level on connecting', 'Sein Pegel beim Verbinden'],
  'reason.asFound': ['As the board has it', 'Wie auf dem Board vorgefunden'],
  'reason.lostRule': ['Its rule was removed', 'Seine Regel wurde entfernt'],
  'reason.leftOff': ['Left off after a reconnect', 'Nach einer Neuverbindung aus gelassen'],
  'output.on': ['{{channel}} is on: {{reason}}', '{{channel}} ist ein: {{reason}}'],
  'output.off': ['{{channel}} is off: {{reason}}', '{{channel}} ist aus: {{reason}}'],
  'output.staysOnMissing': [
    '{{pin}} can stay on while a reading that it follows is missing. Choose "Switch off" for a missing reading, unless that is meant.',
    '{{pin}} kann eingeschaltet bleiben, während ein Messwert fehlt, dem es folgt. Wählen Sie „Ausschalten“ für fehlende Messwerte, falls das nicht gewollt ist.',
  ],
  'output.staysOnUnwatched': [
    '{{pin}} can stay on after disconnecting or quitting, with nothing to switch it off. Give it "Switch off" on disconnecting, unless that is meant.',
    '{{pin}} kann nach dem Trennen oder Beenden eingeschaltet bleiben, und nichts schaltet es dann aus. Stellen Sie es beim Trennen auf „Ausschalten“, falls das nicht gewollt ist.',
  ],
  'output.disconnectWarning': [
    'These outputs will stay on, and nothing will switch them off: {{channels}}.',
    'Diese Ausgänge bleiben eingeschaltet, und nichts schaltet sie mehr aus: {{channels}}.',
  ],
  'output.disconnectAnyway': ['Disconnect anyway', 'Trotzdem trennen'],
  'key.needsRule': [
    '"{{key}}" has no effect on {{channel}}. It belongs to an output with a rule.',
    '„{{key}}“ hat bei {{channel}} keine Wirkung. Die Einstellung gehört zu einem Ausgang mit einer Regel.',
  ],
  'key.needsOutput': [
    '"{{key}}" has no effect on {{channel}}. It belongs to a digital output.',
    '„{{key}}“ hat bei {{channel}} keine Wirkung. Die Einstellung gehört zu einem digitalen Ausgang.',
  ],
  'key.needsAlarm': [
    '"{{key}}" has no effect on {{channel}}. It belongs to the channel that has the limit.',
    '„{{key}}“ hat bei {{channel}} keine Wirkung. Die Einstellung gehört zu dem Kanal, der den Grenzwert hat.',
  ],
  'key.needsNumber': [
    '"{{key}}" has no effect on {{channel}}. It belongs to a channel that measures.',
    '„{{key}}“ hat bei {{channel}} keine Wirkung. Die Einstellung gehört zu einem Kanal, der misst.',
  ],
  'key.needsLevel': [
    '"{{key}}" has no effect on {{channel}}. It belongs to a digital input or output.',
    '„{{key}}“ hat bei {{channel}} keine Wirkung. Die Einstellung gehört zu einem digitalen Ein- oder Ausgang.',
  ],
  'key.needsInput': [
    '"{{key}}" has no effect on {{channel}}. It belongs to a digital input.',
    '„{{key}}“ hat bei {{channel}} keine Wirkung. Die Einstellung gehört zu einem digitalen Eingang.',
  ],
} satisfies Texts;
