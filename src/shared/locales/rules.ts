import type { Texts } from './languages';

export const TEXTS = {
  'weekday.mon': ['Mon', 'Mo'],
  'weekday.tue': ['Tue', 'Di'],
  'weekday.wed': ['Wed', 'Mi'],
  'weekday.thu': ['Thu', 'Do'],
  'weekday.fri': ['Fri', 'Fr'],
  'weekday.sat': ['Sat', 'Sa'],
  'weekday.sun': ['Sun', 'So'],
  'schedule.onDay': ['{{day}} {{time}}', '{{day}} {{time}}'],
  'reason.untilRises': ['Until {{channel}} rises to {{value}}', 'Bis {{channel}} auf {{value}} steigt'],
  'reason.untilFalls': ['Until {{channel}} falls to {{value}}', 'Bis {{channel}} auf {{value}} fällt'],
  'reason.quantity': ['{{value}} {{unit}}', '{{value}} {{unit}}'],
  'reason.timer': ['By its timer until {{time}}', 'Laut Zeitplan bis {{time}}'],
  'reason.timerAlways': ['By its timer', 'Laut Zeitplan'],
  'reason.inWindow': ['{{reason}}, at most until {{time}}', '{{reason}}, längstens bis {{time}}'],
  'reason.override': ['Overridden for another {{time}}', 'Noch {{time}} im Handbetrieb'],
  'reason.overtime': ['On for too long, and not acknowledged', 'War zu lange ein und ist nicht quittiert'],
  'reason.timedOut': ['Switched off after its longest time on', 'Nach seiner Höchstlaufzeit ausgeschaltet'],
  'limit.overtime': ['On too long', 'Zu lange ein'],
  'alarm.overtime.raised': [
    '{{channel}} was on for too long. It is switched off until this alarm is acknowledged.',
    '{{channel}} war zu lange eingeschaltet. Der Ausgang bleibt aus, bis dieser Alarm quittiert ist.',
  ],
  'alarm.overtime.cleared': [
    'It was acknowledged that {{channel}} was on for too long, so it may switch on again.',
    'Die zu lange Laufzeit von {{channel}} wurde quittiert; der Ausgang darf wieder einschalten.',
  ],
  'alarms.ended.acknowledged': ['ended by acknowledging', 'durch Quittieren beendet'],
  'overtime.refused': [
    '{{channel}} was on for too long, and stays off until that alarm is acknowledged. Nothing was written.',
    '{{channel}} war zu lange eingeschaltet und bleibt aus, bis dieser Alarm quittiert ist. Es wurde nichts geschrieben.',
  ],
  'overtime.belowLeast': [
    'The longest time on of {{pin}} is not above its least time on, so every start ends in an alarm.',
    'Die Höchstlaufzeit von {{pin}} liegt nicht über seiner Mindestlaufzeit; jeder Start endet daher mit einem Alarm.',
  ],
  'override.stands': [
    '{{channel}} is overridden for another {{time}}. Set it to "auto" first. Nothing was written.',
    '{{channel}} ist noch {{time}} im Handbetrieb. Stellen Sie den Ausgang zuerst auf „auto“. Es wurde nichts geschrieben.',
  ],
  'override.notAnOutput': [
    '{{channel}} is not set up as a digital output, so it cannot be overridden. Nothing was written.',
    '{{channel}} ist nicht als digitaler Ausgang eingerichtet und hat daher keinen Handbetrieb. Es wurde nichts geschrieben.',
  ],
  'override.waits': [
    '{{channel}} waits to be restored after a reconnect, and cannot be switched on until then. Nothing was written.',
    '{{channel}} wartet nach einer Neuverbindung auf Wiederherstellung und lässt sich bis dahin nicht einschalten. Es wurde nichts geschrieben.',
  ],
  'override.needsTime': [
    'An override needs a time, after which it ends by itself.',
    'Handbetrieb braucht eine Dauer, nach der er von selbst endet.',
  ],
  'override.needsOwner': [
    'No running app or server holds {{address}}, so nothing could end an override. Start "upio serve" and use "upio connect" first.',
    'Keine laufende App und kein Server hält {{address}}; nichts könnte den Handbetrieb beenden. Starten Sie zuerst „upio serve“ und verwenden Sie „upio connect“.',
  ],
  'override.notWritten': [
    '{{channel}} did not take its level. The override stands, and the write is tried again.',
    '{{channel}} hat den Pegel nicht angenommen. Der Handbetrieb bleibt bestehen, und das Schreiben wird wiederholt.',
  ],
  'override.on': [
    '{{channel}} is overridden to on for {{time}}.',
    '{{channel}} ist für {{time}} von Hand ein.',
  ],
  'override.off': [
    '{{channel}} is overridden to off for {{time}}.',
    '{{channel}} ist für {{time}} von Hand aus.',
  ],
  'override.ended': [
    'The override of {{channel}} has ended.',
    'Der Handbetrieb von {{channel}} ist beendet.',
  ],
  'help.for': [
    'override outputs of a held board for this time; CHANNEL=auto ends that',
    'Ausgänge eines gehaltenen Boards so lange im Handbetrieb halten; KANAL=auto beendet das',
  ],
  'thermostat.needsNumber': [
    'The thermostat of {{pin}} needs a channel that measures, and {{sensor}} is not set up as one.',
    'Der Thermostat von {{pin}} braucht einen Kanal, der misst; {{sensor}} ist nicht so eingerichtet.',
  ],
  'thermostat.noBand': [
    'The thermostat of {{pin}} needs different values for on and off, or its relay would chatter.',
    'Der Thermostat von {{pin}} braucht verschiedene Werte für Ein und Aus, sonst flattert das Relais.',
  ],
  'thermostat.withFollows': [
    '{{pin}} can follow alarms or a thermostat, but not both.',
    '{{pin}} kann Alarmen oder einem Thermostat folgen, aber nicht beidem.',
  ],
  'rule.notAnOutput': [
    '{{pin}} has a thermostat or a timer, but is not set up as an output that can obey it.',
    '{{pin}} hat einen Thermostat oder Zeitplan, ist aber nicht als Ausgang eingerichtet, der ihm folgen kann.',
  ],
  'rule.notByHand': [
    '{{channel}} has a thermostat or a timer, so it can only be overridden for a stated time, as with "upio set --for". Nothing was written.',
    '{{channel}} hat einen Thermostat oder Zeitplan und lässt sich nur für eine bestimmte Dauer von Hand schalten, etwa mit „upio set --for“. Es wurde nichts geschrieben.',
  ],
  'schedule.badTime': [
    '"{{time}}" in the timer of {{pin}} is no time of day. Write it like 06:00, or 24:00 for the end of a day.',
    '„{{time}}“ im Zeitplan von {{pin}} ist keine Uhrzeit. Schreiben Sie etwa 06:00, oder 24:00 für das Ende eines Tages.',
  ],
  'schedule.empty': [
    'A time window of {{pin}} begins and ends at {{time}}. A whole day is 00:00 to 24:00.',
    'Ein Zeitfenster von {{pin}} beginnt und endet um {{time}}. Ein ganzer Tag ist 00:00 bis 24:00.',
  ],
  'schedule.noDays': ['A time window of {{pin}} has no day.', 'Ein Zeitfenster von {{pin}} hat keinen Tag.'],
  'key.needsSensor': [
    '"{{key}}" has no effect on {{channel}}. It belongs to an output that follows alarms or a thermostat.',
    '„{{key}}“ hat bei {{channel}} keine Wirkung. Die Einstellung gehört zu einem Ausgang, der Alarmen oder einem Thermostat folgt.',
  ],
} satisfies Texts;
