import { hasCondition, isRuled, type ChannelInfo } from '../channels';
import type { TextKey } from '../locales/catalog';
import { message } from '../message';
import { hasRule } from '../outputs';
import type { AlarmSettings } from './alarm-fields';
import { warningAt, type Finding } from './definition';

/** A channel's entry in a profile, on any firmware. */
export type ChannelEntry = AlarmSettings & {
  role?: string;
  unit?: string;
  factor?: number;
  offset?: number;
  sensor?: unknown;
};

interface Place {
  /** The keys that belong there, each with the value that means "not set". */
  keys: Partial<Record<keyof ChannelEntry, unknown>>;
  isIt(channel: ChannelInfo, entry: ChannelEntry): boolean;
  warning: TextKey;
}

/** What a terminal with the role "auto" is, shows only once the board has answered. */
const mayBeAnything = ({ role }: ChannelEntry): boolean => role === 'auto';

const PLACES: Place[] = [
  {
    keys: { whenMissing: 'hold', minOnSeconds: 0, minOffSeconds: 0 },
    isIt: isRuled,
    warning: 'key.needsRule',
  },
  {
    keys: { whenMissing: 'hold' },
    isIt: (channel) => !isRuled(channel) || hasRule({ ...channel.output, schedule: undefined }),
    warning: 'key.needsSensor',
  },
  {
    keys: { maxOnSeconds: 0 },
    isIt: ({ output }) => output?.maxOnSeconds !== undefined,
    warning: 'key.needsOutput',
  },
  {
    keys: { activeLow: false },
    isIt: ({ output }, entry) => output !== undefined || mayBeAnything(entry),
    warning: 'key.needsOutput',
  },
  {
    keys: { delaySeconds: 0 },
    isIt: (channel) => hasCondition(channel, 'high') || hasCondition(channel, 'low'),
    warning: 'key.needsAlarm',
  },
  {
    keys: { hysteresis: 0 },
    isIt: ({ high, low }) => (high ?? low) !== undefined,
    warning: 'key.needsAlarm',
  },
  {
    keys: { high: null, low: null, unit: '', factor: 1, offset: 0, sensor: null },
    isIt: ({ kind }) => kind === 'number',
    warning: 'key.needsNumber',
  },
  {
    keys: { words: null },
    isIt: ({ kind }, entry) => kind === 'level' || mayBeAnything(entry),
    warning: 'key.needsLevel',
  },
  {
    keys: { alarmWhen: null },
    isIt: ({ kind, alarmWhen }, entry) =>
      alarmWhen !== undefined && (kind === 'level' || mayBeAnything(entry)),
    warning: 'key.needsInput',
  },
];

/** Points out the keys of a channel's entry that have no effect there. */
export function reviewKeys(channel: ChannelInfo, entry: ChannelEntry = {}): Finding[] {
  return PLACES.filter(({ isIt }) => !isIt(channel, entry)).flatMap(({ keys, warning }) =>
    Object.entries(keys)
      .filter(([key, unset]) => (entry[key as keyof ChannelEntry] ?? unset) !== unset)
      .map(([key]) => ({
        ...warningAt(
          ['channels', channel.id, key],
          message(warning, { key: message(`field.${key}` as TextKey), channel: channel.id }),
        ),
        inFile: message(warning, { key, channel: channel.id }),
      })),
  );
}
