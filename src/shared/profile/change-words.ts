import { splitCondition, type Condition } from '../alarms';
import { labelOf, levelWord, shownUnit, sideWord, type ChannelInfo } from '../channels';
import type { Path } from '../firmware/definition';
import { definitionOf, type Profile } from '../firmware/registry';
import { CATALOG, type TextKey } from '../locales/catalog';
import { message, type Message } from '../message';
import type { Thermostat } from '../outputs';
import { describeSchedule, describeThermostat } from '../rules/rule-words';
import type { TimeWindow } from '../rules/schedule';
import type { Sensor } from '../signals/sensor-fields';
import { describeSensor } from '../signals/sensor-words';
import { exactly, joined, listed, plain } from '../words';
import { changesBetween, valueAt } from './changes';

/** A profile with the channels that it describes. */
interface Side {
  profile: Profile;
  channels: ChannelInfo[];
}

/** One setting that differs. A side on which it is not set has no words. */
export interface ChangeInWords {
  key: string;
  setting: Message;
  before?: Message;
  after?: Message;
}

const channelOf = ({ channels }: Side, id: unknown): ChannelInfo | undefined =>
  channels.find((each) => each.id === id);

function describeSeconds(seconds: number): Message | undefined {
  const parts = [
    [Math.floor(seconds / 3600), 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [seconds % 60, 's'],
  ] as const;
  const shown = parts.filter(([count]) => count > 0).map(([count, unit]) => exactly(count, unit));
  return shown.length > 0 ? joined(shown, 'blank') : undefined;
}

function describeCondition(condition: Condition, side: Side): Message {
  const [id, limit] = splitCondition(condition);
  const channel = channelOf(side, id);
  return message('reason.holds', {
    channel: channel ? labelOf(channel) : id,
    side: sideWord(channel, limit),
  });
}

function inChannelUnit(value: number, side: Side, id: string): Message {
  const channel = channelOf(side, id);
  return exactly(value, channel && shownUnit(channel));
}

/** The keys of a channel that have words of their own. One of several parts is worded as a whole. */
const WORDINGS: Partial<Record<string, (value: never, side: Side, id: string) => Message | undefined>> = {
  thermostat: (thermostat: Thermostat, { channels }) => describeThermostat(thermostat, channels),
  schedule: (schedule: TimeWindow[]) => describeSchedule(schedule),
  follows: (conditions: Condition[], side) =>
    listed(
      conditions.map((each) => describeCondition(each, side)),
      'or',
    ),
  sensor: (sensor: Sensor) => describeSensor(sensor),
  formula: plain,
  alarmWhen: (level: string, side, id) => levelWord(channelOf(side, id) ?? {}, level === 'high' ? 1 : 0),
  high: inChannelUnit,
  low: inChannelUnit,
  hysteresis: inChannelUnit,
  delaySeconds: describeSeconds,
  minOnSeconds: describeSeconds,
  minOffSeconds: describeSeconds,
  maxOnSeconds: describeSeconds,
};

const wordingAt = ([group, , key]: Path): (typeof WORDINGS)[string] =>
  group === 'channels' ? WORDINGS[`${key}`] : undefined;

const known = (key: string): Message | undefined =>
  Object.hasOwn(CATALOG, key) ? message(key as TextKey) : undefined;

function describeSetting(path: Path, side: Side): Message {
  const wordsFor = (key: Path[number]): Message => {
    const channel = channelOf(side, key);
    return channel && path.at(-1) !== 'name'
      ? plain(labelOf(channel))
      : (known(`field.${key}`) ?? plain(`${key}`));
  };
  // These keys add nothing to their neighbours' labels. A reference's source is no trigger.
  const isSilent = (key: Path[number]): boolean =>
    key === 'channels' || key === 'words' || (key === 'source' && path.includes('reference'));
  return joined(path.filter((key) => !isSilent(key)).map(wordsFor), 'dot');
}

function describeValue(path: Path, side: Side): Message | undefined {
  const { profile } = side;
  const value = valueAt(profile, path);
  if (value === undefined || value === null || `${value}` === '') return undefined;
  const wording = wordingAt(path);
  if (wording) return wording(value as never, side, `${path[1]}`);
  const own = definitionOf(profile.firmware).describeValue?.(path, value, profile);
  if (own) return own;
  if (path[0] === 'onDisconnect' || path.at(-1) === 'level')
    return levelWord(channelOf(side, path[1]) ?? {}, Number(value));
  if (typeof value === 'number') return exactly(value);
  if (typeof value === 'boolean') return message(value ? 'common.yes' : 'common.no');
  if (Array.isArray(value)) return plain(value.join(', '));
  // A name or a unit is the user's own text, even if it reads like one of our keys.
  const isTyped = path.at(-1) === 'name' || path.at(-1) === 'unit';
  return (isTyped ? undefined : known(`${path.at(-1)}.${value}`)) ?? plain(`${value}`);
}

const sideOf = (profile: Profile): Side => ({
  profile,
  channels: definitionOf(profile.firmware).channelsOf(profile),
});

/** How two profiles differ, in words, with one entry to a setting. */
export function changesInWords(from: Profile, to: Profile): ChangeInWords[] {
  const before = sideOf(from);
  const after = sideOf(to);
  const paths = changesBetween(from, to).map(({ path }) => (wordingAt(path) ? path.slice(0, 3) : path));
  return [...new Map(paths.map((path) => [path.join(), path]))].map(([key, path]) => ({
    key,
    setting: definitionOf(to.firmware).describeSetting?.(path, to) ?? describeSetting(path, after),
    before: describeValue(path, before),
    after: describeValue(path, after),
  }));
}

/** The same as one sentence, for a recording. Undefined if nothing differs. */
export function describeChanges(from: Profile, to: Profile): Message | undefined {
  const changes = changesInWords(from, to).flatMap(({ setting, before, after }) => {
    if (before && after) return message('change.one', { setting, before, after });
    if (after) return message('change.given', { setting, after });
    return before ? message('change.removed', { setting, before }) : [];
  });
  return changes.length > 0 ? message('change.all', { changes: joined(changes, 'semicolon') }) : undefined;
}
