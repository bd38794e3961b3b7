import * as z from 'zod';
import type { Alarm } from '../../../shared/alarms';
import type { Translator } from '../../../shared/locales/translator';
import { Failure } from '../../../shared/message';
import { alarmAsJson, iso } from '../../studio/status-json';
import { JSON_TYPE, route } from './route';
import { acknowledgeBody, journalEntry } from './schemas';

function entryOf(alarm: Alarm, say: Translator['say']): z.infer<typeof journalEntry> {
  const { id, boardId, board, until, reason, acknowledged } = alarm;
  return {
    id,
    boardId,
    board,
    ...alarmAsJson(alarm, say),
    until: until === null ? null : iso(until),
    reason,
    acknowledged,
  };
}

export const ALARM_ROUTES = [
  route({
    name: 'listAlarms',
    method: 'GET',
    path: '/api/alarms',
    summary: 'The alarm journal, newest first',
    replies: { [JSON_TYPE]: z.array(journalEntry) },
    answer: async ({ call, say }) => ({
      json: (await call('readAlarms', {})).map((alarm) => entryOf(alarm, say)),
    }),
  }),
  route({
    name: 'acknowledgeAlarms',
    method: 'POST',
    path: '/api/alarms/acknowledge',
    summary: 'Acknowledges all alarms, and answers with the journal',
    body: acknowledgeBody,
    replies: { [JSON_TYPE]: z.array(journalEntry) },
    async answer({ call, say, body }) {
      await call('acknowledge', body);
      return { json: (await call('readAlarms', {})).map((alarm) => entryOf(alarm, say)) };
    },
  }),
  route({
    name: 'acknowledgeAlarm',
    method: 'POST',
    path: '/api/alarms/{alarm}/acknowledge',
    summary: 'Acknowledges one alarm, and answers with its entry',
    body: acknowledgeBody,
    replies: { [JSON_TYPE]: journalEntry },
    async answer({ call, say, params, body }) {
      const find = async (): Promise<Alarm> => {
        const found = (await call('readAlarms', {})).find(({ id }) => `${id}` === params.alarm);
        if (!found) throw new Failure('http.noAlarm', { alarm: params.alarm!.slice(0, 40) });
        return found;
      };
      await call('acknowledge', { ...body, alarm: (await find()).id });
      return { json: entryOf(await find(), say) };
    },
  }),
];
