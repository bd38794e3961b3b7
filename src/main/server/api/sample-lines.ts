import type { Writable } from 'node:stream';
import type { z } from 'zod';
import type { ChannelInfo } from '../../../shared/channels';
import { wallNow } from '../../clock';
import type { ControlledBoard } from '../../outputs/controlled-board';
import { streamBoard, type StreamFrame } from '../../studio/board-stream';
import { asShown, sampleAsJson, shownValues } from '../../studio/sample-text';
import { iso } from '../../studio/status-json';
import type { streamLine } from './schemas';

/** A write for each line of 32 quick boards takes time from polling. A slow board's line still leaves at once. */
const BATCH = { ms: 50, characters: 16_000 };

type Mark = Pick<z.infer<typeof streamLine>, 'gap' | 'missed'>;

/** Writes a line of JSON for each sample and each gap, until the board is disconnected or the reader leaves. */
export function writeSampleLines(board: ControlledBoard, reader: Writable): void {
  let channels: ChannelInfo[] = [];
  let shown: ChannelInfo[] = [];
  let batch = '';
  let isGathering = false;
  const flush = (): void => {
    if (batch && !reader.destroyed) reader.write(batch);
    batch = '';
  };
  const flushAndGather = (): void => {
    isGathering = batch !== '';
    flush();
    if (isGathering) board.clock.after(BATCH.ms, flushAndGather);
  };
  const writeLine = (time: number, values: number[], mark?: Mark): void => {
    batch += `${JSON.stringify(Object.assign(sampleAsJson(iso(time), values, shown, true), mark))}\n`;
    if (!isGathering) flushAndGather();
    else if (batch.length >= BATCH.characters) flush();
  };
  const writeGap = (time: number, mark: Mark): void =>
    writeLine(
      time,
      channels.map(() => NaN),
      mark,
    );
  const take = (frame: StreamFrame): void => {
    switch (frame.type) {
      case 'description':
        channels = frame.description.channels;
        shown = channels.map(asShown);
        break;
      case 'sample':
        writeLine(
          frame.time,
          shownValues(
            channels,
            frame.values.map((value) => value ?? NaN),
          ),
        );
        break;
      case 'gap':
        if (frame.isLost) writeGap(frame.time, { gap: 'lost' });
        break;
      case 'missed':
        writeGap(frame.since, { gap: 'missed', missed: frame.count });
        break;
      case 'closed':
        writeGap(wallNow(board.clock), { gap: 'closed' });
        flush();
        reader.end();
        break;
      case 'jump':
      case 'event':
    }
  };
  streamBoard(board, take, reader);
}
