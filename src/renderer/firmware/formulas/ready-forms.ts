import type { ChannelInfo } from '../../../shared/channels';

export const READY_KINDS = ['count', 'hours', 'mean', 'difference'] as const;
export type ReadyKind = (typeof READY_KINDS)[number];

/** "While a channel is HIGH or LOW", or with a threshold "while it is above or below that". */
export interface When {
  channel: string;
  isHigh: boolean;
  threshold?: number;
}

/** A formula that is put together with pickers. Only its text is stored, and the pickers are read back from that. */
export type ReadyForm =
  { kind: 'count' | 'hours'; when: When } | { kind: 'mean' | 'difference'; channels: string[] };

const ID = '[A-Z][A-Z0-9_]*';
const LEVEL_TEST = new RegExp(`^(not )?(${ID})$`);
const NUMBER_TEST = new RegExp(`^(${ID}) ([<>]) (-?\\d+(?:\\.\\d+)?(?:e-\\d+)?)$`);
const MEAN = new RegExp(`^mean\\((${ID}(?:; ${ID})*)\\)$`);
const DIFFERENCE = new RegExp(`^(${ID}) - (${ID})$`);

function whenText({ channel, isHigh, threshold }: When): string {
  if (threshold === undefined) return isHigh ? channel : `not ${channel}`;
  return `${channel} ${isHigh ? '>' : '<'} ${threshold}`;
}

export function textOfForm(form: ReadyForm): string {
  switch (form.kind) {
    case 'count':
      return `count(${whenText(form.when)})`;
    case 'hours':
      return `integral(${whenText(form.when)}) / 3600`;
    case 'mean':
      return `mean(${form.channels.join('; ')})`;
    case 'difference':
      return form.channels.join(' - ');
  }
}

function readWhen(text = ''): When | undefined {
  const level = LEVEL_TEST.exec(text);
  if (level) return { channel: level[2]!, isHigh: !level[1] };
  const number = NUMBER_TEST.exec(text);
  return number
    ? { channel: number[1]!, isHigh: number[2] === '>', threshold: Number(number[3]) }
    : undefined;
}

/** Undefined for a text that no ready form writes. */
export function formOfText(text: string): ReadyForm | undefined {
  const counted = readWhen(/^count\((.*)\)$/.exec(text)?.[1]);
  if (counted) return { kind: 'count', when: counted };
  const running = readWhen(/^integral\((.*)\) \/ 3600$/.exec(text)?.[1]);
  if (running) return { kind: 'hours', when: running };
  const averaged = MEAN.exec(text)?.[1];
  if (averaged) return { kind: 'mean', channels: averaged.split('; ') };
  const pair = DIFFERENCE.exec(text)?.slice(1);
  return pair && { kind: 'difference', channels: pair };
}

/** For an output it is the level that means "on". */
export const whenOf = ({ id, kind, output }: ChannelInfo): When => ({
  channel: id,
  isHigh: !output?.activeLow,
  threshold: kind === 'level' ? undefined : 0,
});

/** A form to start from: counts begin with a digital channel, and the others with two numbers of one unit. */
export function firstForm(kind: ReadyKind, channels: ChannelInfo[]): ReadyForm {
  if (kind === 'count' || kind === 'hours')
    return { kind, when: whenOf(channels.find((channel) => channel.kind === 'level') ?? channels[0]!) };
  const numbers = channels.filter((channel) => channel.kind === 'number');
  const alike = numbers.filter(({ unit }) => unit && unit === numbers.find((other) => other.unit)?.unit);
  const candidates = [alike, numbers].find(({ length }) => length > 1) ?? channels;
  return { kind, channels: candidates.slice(0, 2).map(({ id }) => id) };
}
