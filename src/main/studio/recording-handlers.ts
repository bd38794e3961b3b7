import writeFileAtomic from 'write-file-atomic';
import type { FileKind, Handlers } from '../../shared/api';
import { Failure, message } from '../../shared/message';
import { onFile } from '../file-errors';
import { requireNotBeingWritten } from '../recording/locks';
import type { ReportJob } from '../recording/report/report';
import { exportHistory } from './history-export';
import type { Host } from './host';
import type { Studio } from './studio';

/** The path of a file that a client wants written. A recording that is being written is never replaced. */
export async function targetOf(studio: Studio, host: Host, kind: FileKind, name: string): Promise<string> {
  const path = await host.resolve(kind, name, 'write');
  if (studio.recordings.isWriting(path)) throw new Failure('export.ontoRecording');
  requireNotBeingWritten(path);
  return path;
}

type RecordingMethod =
  | 'addNote'
  | `${string}Recording`
  | `read${'Columns' | 'Stats' | 'Values'}`
  | `export${'Csv' | 'Report'}`
  | 'cancelExport';

/** The operations that record, view and export. */
export function recordingHandlers(
  studio: Studio,
  host: Host,
): Pick<Handlers, keyof Handlers & RecordingMethod> {
  const { recordings, viewer, exporter, settings } = studio;
  const recordingAt = (name: string): Promise<string> => host.resolve('recording', name, 'read');
  return {
    async addNote({ text, time, file }) {
      if (file) return viewer.thread.call('addNote', await recordingAt(file), time, text);
      const mark = { time, board: '', kind: 'note' as const, message: message('plain', { text }) };
      studio.addMark(mark);
      recordings.mark(mark);
    },
    startRecording: async ({ boards: chosen, file }) =>
      recordings.start(chosen, file && (await targetOf(studio, host, 'recording', file))),
    async stopRecording() {
      const file = await recordings.stop();
      return file ? host.nameOf(file) : null;
    },
    async openRecording({ file, again }) {
      const path = await recordingAt(file);
      // The file may have been replaced since it was last read.
      if (!again) await viewer.closeFile();
      const info = await viewer.thread.call('info', path);
      if (!host.isViewOnly && settings.value.recentRecordings[0] !== path)
        settings.addRecent('recentRecordings', path);
      return info;
    },
    describeRecording: async ({ file }) => viewer.thread.call('facts', await recordingAt(file)),
    readColumns: async ({ file, traces, range, pixels }) =>
      viewer.thread.call('columns', await recordingAt(file), traces, range, pixels),
    readStats: async ({ file, traces, range }) =>
      viewer.thread.call('stats', await recordingAt(file), traces, range),
    readValues: async ({ file, traces, time }) =>
      viewer.thread.call('values', await recordingAt(file), traces, time),
    async exportCsv({ recording: name, file, ...options }) {
      const job = { ...options, file: await targetOf(studio, host, 'csv', file), overwrite: true };
      const recording = name && (await recordingAt(name));
      return exporter.run((thread) =>
        recording
          ? thread.call('exportCsv', { ...job, recording })
          : exportHistory(thread, studio, job, (source) => thread.call('exportCsv', { ...job, ...source })),
      );
    },
    async exportReport({ recording: name, file, kind, ...options }) {
      if (kind === 'pdf' && !host.printPdf) throw new Failure('report.noPdf');
      const target = await targetOf(studio, host, kind, file);
      const recording = name && (await recordingAt(name));
      return exporter.run((thread, cancelled) => {
        const write = async (source: Pick<ReportJob, 'recording' | 'traces'>): Promise<number | null> => {
          const journal = { journal: studio.journal.entries, dataFolder: studio.dataFolder };
          const job = {
            ...options,
            ...source,
            ...journal,
            file: target,
            overwrite: true,
            isLive: !recording,
          };
          if (kind === 'html') return thread.call('exportReport', job);
          const page = await thread.call('reportPage', job);
          const pdf = page && (await host.printPdf!(page));
          if (!pdf || cancelled.aborted) return null;
          requireNotBeingWritten(target);
          await onFile(target, () => writeFileAtomic(target, pdf));
          return pdf.length;
        };
        return recording
          ? write({ recording })
          : exportHistory(thread, studio, { ...options, events: true }, write);
      });
    },
    cancelExport: () => exporter.cancel(),
  };
}
