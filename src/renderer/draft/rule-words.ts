import type { ChannelInfo } from '../../shared/channels';
import type { Thermostat } from '../../shared/outputs';
import { describeSchedule, describeThermostat } from '../../shared/rules/rule-words';
import type { TimeWindow } from '../../shared/rules/schedule';
import { listed, plain } from '../../shared/words';
import { say } from '../text';

export { isCooling, sensorOf, thermostatWords } from '../../shared/rules/rule-words';

export const listText = (items: string[], type: 'conjunction' | 'disjunction' = 'conjunction'): string =>
  say(listed(items.map(plain), type === 'conjunction' ? 'and' : 'or'));

export const scheduleText = (schedule: TimeWindow[]): string => say(describeSchedule(schedule));

export const thermostatText = (thermostat: Thermostat, channels: ChannelInfo[]): string =>
  say(describeThermostat(thermostat, channels));
