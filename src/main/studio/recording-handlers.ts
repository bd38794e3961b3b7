import type { FileKind, Handlers } from '../../shared/api';
import { message } from '../../shared/message';
import { requireNotBeingWritten } from '../recording/locks';
import type { Host } from './host';
import type { Studio } from './studio';

/** The path of a file that a client wants written. A recording that is being written is never replaced. */
export async function targetOf(studio: Studio, host: Host, kind: FileKind, name: string): Promise<string> {
  const path = await host.resolve(kind, name, 'write');
  studio.recordings.requireNotRecording(path);
  requireNotBeingWritten(path);
  return path;
}

type RecordingMethod =
  'addNote' | `${string}Recording` | `read${'Columns' | 'Stats' | 'Values'}` | 'exportCsv' | 'cancelExport';

/** The operations that record, view and export. */
export function recordingHandlers(
  studio: Studio,
  host: Host,
): Pick<Handlers, keyof Handlers & RecordingMethod> {
  const { recordings, settings } = studio;
  const recordingAt = (name: string): Promise<string> => host.resolve('recording', name, 'read');
  return {
    async addNote({ text, time, file }) {
      if (file) return recordings.reader.call('addNote', await recordingAt(file), time, text);
      const mark = { time, board: '', kind: 'note' as const, message: message('plain', { text }) };
      studio.addMark(mark);
      recordings.mark(mark);
    },
    startRecording: async ({ boards: chosen, file }) =>
      recordings.start(chosen, file && (await targetOf(studio, host, 'recording', file))),
    async stopRecording() {
      const file = await recordings.stop();
      return file && host.nameOf(file);
    },
    async openRecording({ file, again }) {
      const path = await recordingAt(file);
      // The file may have been replaced since it was last read.
      if (!again) await recordings.reader.call('closeReader');
      const info = await recordings.reader.call('info', path);
      if (!host.isViewOnly && settings.value.recentRecordings[0] !== path)
        settings.addRecent('recentRecordings', path);
      return info;
    },
    describeRecording: async ({ file }) => recordings.reader.call('facts', await recordingAt(file)),
    readColumns: async ({ file, traces, range, pixels }) =>
      recordings.reader.call('columns', await recordingAt(file), traces, range, pixels),
    readStats: async ({ file, traces, range }) =>
      recordings.reader.call('stats', await recordingAt(file), traces, range),
    readValues: async ({ file, traces, time }) =>
      recordings.reader.call('values', await recordingAt(file), traces, time),
    exportCsv: async ({ recording, file, ...job }) =>
      recordings.export(
        { ...job, file: await targetOf(studio, host, 'csv', file) },
        recording && (await recordingAt(recording)),
      ),
    cancelExport: () => recordings.cancelExport(),
  };
}
