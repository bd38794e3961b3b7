import { lstat } from 'node:fs/promises';
import { shownValue, type ChannelInfo } from '../../shared/channels';
import type { Rate } from '../../shared/firmware/profile-base';
import { Failure, message } from '../../shared/message';
import { MAX_SHOWN_DECIMALS, USUAL_DECIMALS } from '../../shared/numbers';
import { DIALECTS, csvText } from '../recording/csv';
import { requireNotBeingWritten } from '../recording/locks';
import { Recorder } from '../recording/recorder';
import type { SampleSource } from '../recording/sample-source';
import { findHeld } from './held-board';
import { createBoard, tellWarnings, whileConnected, type BoardFlags } from './open-board';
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
      [
        'time',
        ...channels.map(({ id, unit }) => (namesUnits && unit ? csvText(printable(`${id} [${unit}]`)) : id)),
      ].join(','),
    row: (time, values) => [time, ...values.map(DIALECTS.international.number)].join(','),
  },
  jsonl: {
    // JSON has no NaN, and writes null for it.
    row: (time, values, channels, namesUnits) =>
      JSON.stringify({
        time,
        values: Object.fromEntries(channels.map(({ id }, index) => [id, values[index]])),
        units: namesUnits
          ? Object.fromEntries(channels.flatMap(({ id, unit }) => (unit ? [[id, unit]] : [])))
          : undefined,
      }),
  },
} satisfies Record<string, Format>;

const asShown = (channel: ChannelInfo): ChannelInfo =>
  channel.shown ? { ...channel, unit: channel.shown.unit, decimals: channel.shown.decimals } : channel;

interface PollingFlags extends BoardFlags {
  duration?: number;
  rate?: Rate;
}

interface PolledBoard extends SampleSource {
  /** Rejects if the board is another process's, and that stops sharing it. */
  cutOff?: Promise<never>;
  connect(): Promise<void>;
  close(): Promise<void>;
}

async function boardToPoll(address: string, flags: PollingFlags): Promise<PolledBoard> {
  return (await findHeld(address, flags)) ?? createBoard(address, flags, { rate: flags.rate });
}

const untilDone = ({ cutOff }: PolledBoard, { duration }: PollingFlags): Promise<void> =>
  Promise.race([untilStopped(duration), ...(cutOff ? [cutOff] : [])]);

export async function read(
  address: string,
  flags: PollingFlags & { count?: number; units?: boolean; format: keyof typeof FORMATS },
): Promise<void> {
  const board = await boardToPoll(address, flags);
  const format: Format = FORMATS[flags.format];
  const { count = Infinity, units } = flags;
  let printed = 0;
  let lastHeader: string | undefined;
  const columns = (): ChannelInfo[] => (units ? board.driver!.channels.map(asShown) : board.driver!.channels);
  const printHeader = (): void => {
    const header = format.header?.(columns(), units);
    if (header !== undefined && header !== lastHeader) print((lastHeader = header));
  };
  const printRow = (time: number, values: number[]): void => {
    const { channels } = board.driver!;
    const cells = units ? values.map((value, index) => shownValue(channels[index]!, value)) : values;
    print(format.row(new Date(time).toISOString(), cells, columns(), units));
  };
  const counted = new Promise<void>((resolve) => {
    board.on('sample', (time, values) => {
      if (printed >= count) return;
      // An owner can change a pin's mode, and with it the unit.
      if (printed === 0 || units) printHeader();
      printRow(time, values);
      if (++printed === count) resolve();
    });
  });
  board.on(
    'gap',
    (time, isLost) =>
      isLost &&
      printed < count &&
      printRow(
        time,
        board.driver!.channels.map(() => NaN),
      ),
  );
  void untilSignal();
  await whileConnected(board, () => {
    tellWarnings(board.driver!.profile);
    return Promise.race([counted, untilDone(board, flags)]);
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
  const board = await boardToPoll(address, flags);
  let recorder: Recorder | undefined;
  void untilSignal();
  await whileConnected(board, async () => {
    tellWarnings(board.driver!.profile);
    const started = (recorder = await Recorder.start(file, flags.force ?? false));
    started.onWarning = tell;
    started.watch(board);
    tell(message('cli.recording', { file }));
    const failed = new Promise<never>(
      (_, reject) => (started.onFailure = (reason) => reject(Failure.from(reason))),
    );
    await Promise.race([failed, untilDone(board, flags)]);
  }).finally(() => recorder?.stop());
  tell(message('cli.recorded', { samples: recorder!.samples, file }));
}
