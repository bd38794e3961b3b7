import { alarmName, type Alarm } from '../../../shared/alarms';
import type { TimeRange } from '../../../shared/traces';
import type { EventLine } from '../export/events';
import type { ReportedAlarms } from './alarms';
import { limitText } from './figures';
import { lengthOf, type BoardFindings } from './findings';
import { markup, table, type Column, type Content, type Html } from './html';
import { duration, type Wording } from './wording';

/** About 20 pages for each list. A channel that keeps crossing its limit would otherwise fill thousands. */
const MAX_ROWS = 1000;
/** Shorter gaps are only counted and drawn. */
const MIN_LISTED_GAP_MS = 1000;

export interface Happenings {
  period: TimeRange;
  boards: BoardFindings[];
  alarms: ReportedAlarms;
  /** All but the alarms. */
  events: EventLine[];
}

function listOf<T>({ t }: Wording, columns: Column[], entries: T[], cellsOf: (entry: T) => Content[]): Html {
  const count = entries.length - MAX_ROWS;
  return markup`${table(columns, entries.slice(0, MAX_ROWS).map(cellsOf))}${count > 0 && markup`<p class="problem">${t('sheet.more', { count })}</p>`}`;
}

const small = (text?: string | false): Content => !!text && markup`<div class="small">${text}</div>`;

function alarmCells(words: Wording, alarm: Alarm, namesBoard: boolean): Content[] {
  const { t, say, moment } = words;
  const { since, until, reason, unit, acknowledgedAt } = alarm;
  const amount = (name: 'limit' | 'peak'): string | false =>
    !alarm.word &&
    alarm[name] !== null &&
    `${t(`alarms.${name}`)}\u00a0${limitText(words, alarm[name])}\u00a0${unit}`;
  const subject = [namesBoard && alarm.board, alarm.label].filter(Boolean).join(', ');
  const acknowledgement = !alarm.acknowledged
    ? t('common.no')
    : acknowledgedAt
      ? moment(acknowledgedAt)
      : t('common.yes');
  const ending = reason === 'changed' || reason === 'unwatched' ? t(`alarms.ended.${reason}`) : undefined;
  return [
    moment(since),
    until === null ? t('alarms.active') : [duration(until - since), small(ending)],
    [
      subject && `${subject}: `,
      say(alarmName(alarm)),
      small(alarm.detail ? say(alarm.detail) : [amount('limit'), amount('peak')].filter(Boolean).join(' · ')),
    ],
    [acknowledgement, small(alarm.comment)],
  ];
}

/** The alarms, notes, changes, gaps and other events. The first three also say so when there are none. */
export function listsOf(words: Wording, { boards, alarms, events }: Happenings): Html {
  const { t, moment } = words;
  const namesBoard = boards.length > 1;
  const eventList = (lines: EventLine[]): Content =>
    lines.length > 0 &&
    listOf(
      words,
      [
        [t('sheet.time'), 'time'],
        [t('sheet.event'), 'text'],
      ],
      lines,
      ({ time, board, text }) => [moment(time), namesBoard && board ? `${board}: ${text}` : text],
    );
  const section = (heading: string, ...parts: Content[]): Html =>
    markup`<h2>${heading}</h2>${parts.some(Boolean) ? parts : markup`<p>${t('sheet.none')}</p>`}`;

  const alarmColumns: Column[] = [
    [t('sheet.start'), 'time'],
    [t('sheet.duration'), 'time'],
    [t('alarms.kind'), 'text'],
    [t('sheet.acknowledged'), 'text'],
  ];
  const gapColumns: Column[] = [
    [t('sheet.start'), 'time'],
    [t('sheet.end'), 'time'],
    [t('sheet.duration'), 'time'],
    [t('alarms.board'), 'text'],
  ];
  const gaps = boards
    .flatMap(({ name, gaps: own }) =>
      own.filter((gap) => lengthOf([gap]) >= MIN_LISTED_GAP_MS).map((gap) => ({ ...gap, name })),
    )
    .sort((a, b) => a.from - b.from);
  const ofKind = (wanted: EventLine['kind']): EventLine[] => events.filter(({ kind }) => kind === wanted);
  // A realignment of the link loses no more than a sample, and means nothing to the reader.
  const others = events.filter(({ kind }) => !['note', 'change', 'realign'].includes(kind));
  return markup`${[
    section(
      t('alarms.title'),
      alarms.journal.length > 0 &&
        listOf(words, alarmColumns, alarms.journal, (alarm) => alarmCells(words, alarm, namesBoard)),
      alarms.unmatched.length > 0 && [
        markup`<p class="small lead">${t('sheet.notInJournal')}</p>`,
        eventList(alarms.unmatched),
      ],
    ),
    section(t('sheet.notes'), eventList(ofKind('note'))),
    section(t('sheet.changes'), eventList(ofKind('change'))),
    gaps.length > 0 &&
      section(
        t('sheet.gaps'),
        listOf(words, gapColumns, gaps, (gap) => [
          moment(gap.from),
          moment(gap.to),
          duration(lengthOf([gap])),
          gap.name,
        ]),
      ),
    others.length > 0 && section(t('sheet.others'), eventList(others)),
  ]}`;
}
