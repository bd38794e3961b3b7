import * as z from 'zod';
import { parseAssignment } from '../../../shared/firmware/assignments';
import { Failure } from '../../../shared/message';
import { tidy } from '../../../shared/numbers';
import { levelFor } from '../../../shared/outputs';
import { isAuto, parseOverride } from '../../../shared/rules/override-text';
import type { Sample } from '../../../shared/overview';
import { systemClock } from '../../clock';
import { DIALECTS, type CsvDialect } from '../../recording/export/csv';
import type { Call } from '../../studio/dispatch';
import { asShown, csvHeader, csvRow, sampleAsJson, shownValues } from '../../studio/sample-text';
import { boardAsJson, iso } from '../../studio/status-json';
import { codeOf } from './errors';
import { CSV_TYPE, JSON_TYPE, LINES_TYPE, route, type Asked } from './route';
import * as schemas from './schemas';

/** A command that has not had its turn by then is refused, and never runs. */
const COMMAND_WITHIN_MS = 2000;

async function findBoard(call: Call, id: string): Promise<string> {
  const board = await call('find', { id });
  if (board === null) throw new Failure('http.noBoard', { id });
  return board;
}

/** The usual text for a board that is away speaks of a command that was not sent. */
function refuseReading(error: unknown): never {
  throw error instanceof Failure && error.reason.key === 'board.away'
    ? new Failure('http.away', error.reason.params)
    : error;
}

async function command<T>(
  { call, params }: Asked<unknown, unknown>,
  run: (target: { board: string; channel: string; withinMs: number }) => Promise<T>,
): Promise<T> {
  const deadline = systemClock.now() + COMMAND_WITHIN_MS;
  // This waits for a board that is being connected, which counts against the deadline.
  const board = await findBoard(call, params.id!);
  const { channels } = await call('describe', { board });
  const typed = params.channel!.toUpperCase();
  const described = channels.find(({ id }) => id.toUpperCase() === typed);
  const withinMs = deadline - systemClock.now();
  if (withinMs <= 0) throw new Failure('board.late');
  // A board may take a name that is not among its sampled channels, so it is asked in any case.
  return run({ board, channel: described?.id ?? typed, withinMs }).catch((error: unknown) => {
    const isUnknown =
      !described && ['not_settable', 'not_fireable', 'invalid_request'].includes(codeOf(error));
    if (!isUnknown) throw error;
    throw new Failure('http.noChannel', {
      channel: typed.slice(0, 40),
      channels: channels.map(({ id }) => id).join(', '),
    });
  });
}

async function override(
  { call, say, body }: Asked<unknown, z.infer<typeof schemas.setBody>>,
  { channel, ...target }: { board: string; channel: string; withinMs: number },
): Promise<z.infer<typeof schemas.setReply>> {
  const { value } = body;
  const { level } = parseOverride(`value=${typeof value === 'boolean' ? Number(value) : value}`, channel);
  const [state] = await call('override', { ...target, levels: [{ channel, level }], seconds: body.for });
  const { channels } = await call('describe', { board: target.board });
  const { activeLow } = channels.find(({ id }) => id === channel)!.output!;
  return { channel, value: levelFor(state!.isOn, activeLow), reason: say(state!.reason) };
}

function tableOf({ time, values, channels }: Sample, dialect: CsvDialect): string {
  const milliseconds = `${new Date(time).getMilliseconds()}`.padStart(3, '0');
  const stamp = dialect.clock(time) + dialect.decimalMark + milliseconds + dialect.zoneMark;
  const lines = [
    csvHeader(channels.map(asShown), true, dialect),
    csvRow(stamp, shownValues(channels, values), dialect),
  ];
  return dialect.start + lines.map((line) => line + dialect.lineEnd).join('');
}

export const BOARD_ROUTES = [
  route({
    name: 'listBoards',
    method: 'GET',
    path: '/api/boards',
    summary: 'The boards, with their channels',
    replies: { [JSON_TYPE]: schemas.boardsReply },
    answer: async ({ call, say }) => ({
      json: (await call('listBoards', {})).map((board) => ({
        ...boardAsJson(board, say),
        channels: board.channels.map(asShown).map(({ id, name, unit, kind, decimals, low, high }) => ({
          id,
          name,
          unit,
          kind,
          decimals,
          low,
          high,
        })),
      })),
    }),
  }),
  route({
    name: 'readValues',
    method: 'GET',
    path: '/api/boards/{id}/values',
    summary: 'The latest sample',
    query: schemas.valuesQuery,
    replies: { [JSON_TYPE]: schemas.sampleReply, [CSV_TYPE]: z.string() },
    async answer({ call, params, query }) {
      const sample = await findBoard(call, params.id!)
        .then((board) => call('readSample', { board }))
        .catch(refuseReading);
      if (query.format === 'csv')
        return { type: CSV_TYPE, text: tableOf(sample, DIALECTS[query.form]), fileName: 'values.csv' };
      const { time, values, channels } = sample;
      return { json: sampleAsJson(iso(time), shownValues(channels, values), channels.map(asShown), true) };
    },
  }),
  route({
    name: 'streamSamples',
    method: 'GET',
    path: '/api/boards/{id}/samples',
    summary: 'Every sample from now on, as one line of JSON each',
    query: z.object({ format: z.literal('jsonl').optional() }),
    replies: { [LINES_TYPE]: schemas.streamLine },
    answer: async ({ call, params }) => ({
      samplesOf: await findBoard(call, params.id!).catch(refuseReading),
    }),
  }),
  route({
    name: 'setChannel',
    method: 'PUT',
    path: '/api/boards/{id}/channels/{channel}',
    summary: 'Sets an output or a counter, and answers after the read-back',
    body: schemas.setBody,
    replies: { [JSON_TYPE]: schemas.setReply },
    answer: (asked) =>
      command(asked, async ({ board, channel, withinMs }) => {
        const { value } = asked.body;
        if (asked.body.for !== undefined || isAuto(`value=${value}`))
          return { json: await override(asked, { board, channel, withinMs }) };
        // Only the value is parsed here. Whether the channel exists is for the board to say.
        const parsed =
          typeof value === 'string' ? parseAssignment(`value=${value}`) : { value: tidy(Number(value)) };
        const assignment = { ...parsed, channel };
        await asked.call('set', { board, assignments: [assignment], withinMs });
        return { json: assignment };
      }),
  }),
  route({
    name: 'fireChannel',
    method: 'POST',
    path: '/api/boards/{id}/channels/{channel}/fire',
    summary: 'Fires a pulse, a ramp or a sweep once',
    body: schemas.fireBody,
    replies: { [JSON_TYPE]: schemas.fireReply },
    answer: (asked) =>
      command(asked, async (target) => {
        await asked.call('act', { ...target, action: 'fire' });
        return { json: { channel: target.channel, fired: true } };
      }),
  }),
];
