import { lstat } from 'node:fs/promises';
import type { ChannelInfo } from '../../shared/channels';
import type { Rate } from '../../shared/firmware/profile-base';
import { Failure, message } from '../../shared/message';
import { MAX_SHOWN_DECIMALS, USUAL_DECIMALS } from '../../shared/numbers';
import { requireNotBeingWritten } from '../recording/locks';
import { Recorder } from '../recording/write/recorder';
import { asShown, csvHeader, csvRow, sampleAsJson, shownValues } from '../studio/sample-text';
import type { CommandBoard } from './command-board';
import { tellWarnings, type BoardFlags } from './open-board';
import { withBoard } from './reach-board';
import { print, printable, tell, untilSignal, untilStopped } from './terminal';

interface Format {
  header?(channels: ChannelInfo[], namesUnits?: boolean): string;
  row(time: string, values: number[], channels: ChannelInfo[], namesUnits?: boolean): string;
}

const headingOf = ({ id, unit }: ChannelInfo): string => printable(unit ? `${id}[${unit}]` : id);
const widthOf = (channel: ChannelInfo): number =>
  Math.max(
    headingOf(channel).length,
    channel.kind === 'level' ? 2 : 8,
    channel.decimals > USUAL_DECIMALS ? '-0.'.length + channel.decimals : 0,
  );
/** Where the decimals may have run out, a value is written with an exponent. */
const cellOf = (value: number, { decimals }: ChannelInfo): string =>
  decimals < MAX_SHOWN_DECIMALS ? value.toFixed(decimals) : value.toExponential();

const idsOf = (channels: ChannelInfo[]): string => channels.map(({ id }) => id).join();

export const FORMATS = {
  table: {
    header: (channels) =>
      ['time'.padEnd(24), ...channels.map((channel) => headingOf(channel).padStart(widthOf(channel)))].join(
        ' ',
      ),
    row: (time, values, channels) =>
      [
        time,
        ...channels.map((channel, index) => {
          const value = values[index]!;
          return (Number.isNaN(value) ? '-' : cellOf(value, channel)).padStart(widthOf(channel));
        }),
      ].join(' '),
  },
  csv: {
    header: (channels, namesUnits) =>
      csvHeader(
        channels.map((channel) => ({ ...channel, unit: printable(channel.unit) })),
        namesUnits,
      ),
    row: (time, values) => csvRow(time, values),
  },
  jsonl: {
    row: (time, values, channels, namesUnits) =>
      JSON.stringify(sampleAsJson(time, values, channels, namesUnits)),
  },
} satisfies Record<string, Format>;

interface PollingFlags extends BoardFlags {
  duration?: number;
  rate?: Rate;
}

/** `follow` sets up what is done with the samples. It may end the board's samples early. */
async function poll(
  address: string,
  flags: PollingFlags,
  follow: (board: CommandBoard) => Promise<void> | void,
): Promise<void> {
  void untilSignal();
  await withBoard(address, flags, { purpose: 'poll', rate: flags.rate }, async (board) => {
    tellWarnings(board.description.profile);
    await follow(board);
    await Promise.race([board.watch(flags.rate).then(() => untilStopped(flags.duration)), board.ended]);
  });
}

export function read(
  address: string,
  flags: PollingFlags & { count?: number; units?: boolean; format: keyof typeof FORMATS },
): Promise<void> {
  const format: Format = FORMATS[flags.format];
  const { count = Infinity, units } = flags;
  let printed = 0;
  let lastHeader: string | undefined;
  let headed: ChannelInfo[] = [];
  return poll(address, flags, (board) => {
    const columns = (): ChannelInfo[] => (units ? board.channels.map(asShown) : board.channels);
    const printRow = (time: number, values: number[]): void => {
      const { channels } = board;
      // An owner can add or remove a formula. It can also change a pin's mode, and with it the unit.
      if (channels !== headed && (units || idsOf(channels) !== idsOf(headed))) {
        const header = format.header?.(columns(), units);
        if (header !== undefined && header !== lastHeader) print((lastHeader = header));
      }
      headed = channels;
      const cells = units ? shownValues(channels, values) : values;
      print(format.row(new Date(time).toISOString(), cells, columns(), units));
    };
    board.on('gap', (time, isLost) => {
      if (isLost && printed < count)
        printRow(
          time,
          columns().map(() => NaN),
        );
    });
    board.on('sample', (time, values) => {
      if (printed >= count) return;
      printRow(time, values);
      if (++printed === count) board.end();
    });
  });
}

export async function record(
  address: string,
  file: string,
  flags: PollingFlags & { force?: boolean },
): Promise<void> {
  // Before the port is opened, which resets the board.
  requireNotBeingWritten(file);
  if (!flags.force && (await lstat(file).catch(() => undefined))) throw new Failure('file.exists', { file });
  let recorder: Recorder | undefined;
  await poll(address, flags, async (board) => {
    const started = (recorder = await Recorder.start(file, flags.force ?? false));
    started.onWarning = tell;
    started.onFailure = (reason) => board.end(Failure.from(reason));
    // Only the first description says which alarms hold as the samples begin.
    board.once('description', () => started.watch(board));
    tell(message('cli.recording', { file }));
  }).finally(() => recorder?.stop());
  tell(message('cli.recorded', { samples: recorder!.samples, file }));
}
