import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FILE_TYPES } from '../../../shared/api';
import { Failure, type Message } from '../../../shared/message';
import type { RecordingInfo, TimeRange, TraceInfo } from '../../../shared/traces';
import { fileFailure } from '../../file-errors';
import { joinBoards } from './join-boards';
import { RunFile, stateOf } from './run-file';
import { mergeTraces } from './trace-key';

export type ReadableFile = RunFile & { info: RecordingInfo };

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Hidden files are left out: macOS puts a "._" twin beside each file on a USB stick. Links are not followed. */
export function recordingsIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
      .filter(({ name }) => name.endsWith(`.${FILE_TYPES.recording.extension}`))
      .map(({ name }) => join(folder, name))
      .sort();
  } catch (error) {
    throw fileFailure(error, folder);
  }
}

/** A file that is named twice would count twice in every mean. */
function withoutRepeats(paths: string[]): string[] {
  const realOf = (path: string): string => {
    try {
      return realpathSync.native(path);
    } catch {
      return path;
    }
  };
  return [...new Map(paths.map((path) => [realOf(path), path])).values()];
}

export const overlaps = (a: TimeRange, b: TimeRange): boolean => a.from <= b.to && b.from <= a.to;

export const tracesOf = (files: ReadableFile[]): TraceInfo[] =>
  mergeTraces(files.flatMap(({ info }) => info.traces));

/** Recordings that are taken as one: files, and the files in folders. */
export class Run {
  /** The files that can be read, in the order of their first samples. */
  files: ReadableFile[] = [];
  traces: TraceInfo[] = [];
  /** One file was asked for by name. With no other files to go on with, a problem in it is a failure. */
  readonly isOneFile: boolean;
  private known = new Map<string, RunFile>();

  constructor(
    private readonly sources: string[],
    private readonly isCharted = false,
  ) {
    this.isOneFile = sources.length === 1 && !isFolder(sources[0]!);
  }

  get paths(): string[] {
    return [...this.known.keys()];
  }

  get problems(): Message[] {
    return [...this.known.values()].flatMap(({ problem, state }) =>
      problem && (this.isOneFile || !state.isBeingCreated) ? [problem] : [],
    );
  }

  /** Reads the files that are new or have changed, and forgets those that are gone. Throws if none is readable. */
  refresh(): void {
    const { sources, isCharted, isOneFile } = this;
    const listed = sources.flatMap((source) => (isFolder(source) ? recordingsIn(source) : source));
    this.known = new Map(
      (sources.length > 1 ? withoutRepeats(listed) : listed).map((path) => {
        const known = this.known.get(path);
        const state = stateOf(path);
        // What kept a file from opening, such as a lock or its permissions, may have passed.
        const isCurrent = known?.info && known.state.stamp === state.stamp;
        return [path, isCurrent ? known : new RunFile(path, state, { isCharted, checksWhole: isOneFile })];
      }),
    );
    this.files = [...this.known.values()]
      .filter((file): file is ReadableFile => file.info !== undefined)
      .sort((a, b) => a.info.from - b.info.from);
    joinBoards(this.files.map(({ boards }) => boards)).forEach((names, index) =>
      this.files[index]!.renameBoards(names),
    );
    this.traces = tracesOf(this.files);
    if (this.files.length > 0) return;
    const [problem] = this.problems;
    throw problem ? Failure.from(problem) : new Failure('run.empty', { folder: sources.join(', ') });
  }
}
