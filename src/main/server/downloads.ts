import { constants, existsSync } from 'node:fs';
import { mkdir, mkdtemp, open, rm, stat, type FileHandle } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { FILE_TYPES, type FileKind } from '../../shared/api';
import type { TextKey } from '../../shared/locales/catalog';
import { Failure, errorText, reasonOf, type Message } from '../../shared/message';
import { onFile } from '../file-errors';
import { freeBytes } from '../free-space';
import { RecordingThread } from '../recording/worker-client';
import { downloadKinds, findDownload } from '../studio/downloads';
import type { Studio } from '../studio/studio';
import type { Role } from './tokens';

export const DOWNLOAD_PATH = '/files/';

/** Counted for each link, so that users of the view-only link cannot lock the owner out. */
const MAX_COPIES = 2;
/** A copy must not take the room that the recording itself needs. */
const RESERVE_BYTES = 200e6;
/** A phone that has left the network would hold its copy for ever. */
const STALLED_MS = 120_000;

/** All else is sent as plain bytes, so that no browser shows it as a page of ours. */
const CONTENT_TYPES: Partial<Record<FileKind, string>> = { csv: 'text/csv; charset=utf-8', png: 'image/png' };
const STATUSES: Partial<Record<TextKey, number>> = {
  'viewOnly.refused': 403,
  'download.missing': 404,
  'download.busy': 503,
  'download.noRoom': 507,
};

function kindAndName(url: string): [FileKind, string] {
  try {
    const [kind = '', ...parts] = decodeURIComponent(url.split('?')[0]!.slice(DOWNLOAD_PATH.length)).split(
      '/',
    );
    if (Object.hasOwn(FILE_TYPES, kind)) return [kind as FileKind, parts.join('/')];
  } catch {
    // Refused below.
  }
  throw new Failure('download.missing');
}

function attachment(name: string): string {
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${name.replace(/[^\w. -]/g, '_')}"; filename*=UTF-8''${encoded}`;
}

/** Holds the end back, so that a file that was changed meanwhile fails instead of arriving torn. */
async function* steadyContent(handle: FileHandle, changed: number): AsyncGenerator<Buffer> {
  let held: Buffer | undefined;
  for await (const chunk of handle.createReadStream({ autoClose: false })) {
    if (held) yield held;
    held = chunk as Buffer;
  }
  if ((await handle.stat()).mtimeMs !== changed) throw new Error('The file has changed.');
  if (held) yield held;
}

async function stream(
  path: string,
  response: ServerResponse,
  headers: Record<string, string>,
): Promise<void> {
  const handle = await onFile(basename(path), () => open(path, constants.O_RDONLY | constants.O_NOFOLLOW));
  try {
    const { size, mtimeMs } = await handle.stat();
    response.setTimeout(STALLED_MS).writeHead(200, { ...headers, 'Content-Length': size });
    await pipeline(steadyContent(handle, mtimeMs), response);
  } finally {
    await handle.close();
  }
}

/** Streams files of the data folder to browsers that have been admitted. */
export class Downloads {
  private readonly underWay = new Set<ServerResponse>();
  private readonly copies: Record<Role, number> = { full: 0, viewOnly: 0 };
  /** Copies are made one at a time, so that each sees the room that the last one has left. */
  private copying?: Promise<unknown>;

  constructor(private readonly studio: Studio) {}

  /** Gives the status and the reason if it is refused. */
  async answer(
    request: IncomingMessage,
    response: ServerResponse,
    role: Role,
  ): Promise<{ status: number; reason: Message } | undefined> {
    this.underWay.add(response);
    try {
      await this.send(request, response, role);
    } catch (error) {
      const reason = reasonOf(error);
      if (!STATUSES[reason.key]) this.studio.log.write(`download: ${errorText(error)}`);
      if (!response.headersSent) return { status: STATUSES[reason.key] ?? 500, reason };
      response.destroy();
    } finally {
      this.underWay.delete(response);
    }
    return undefined;
  }

  breakOff(): void {
    for (const response of this.underWay) response.destroy();
  }

  private async send({ url, method }: IncomingMessage, response: ServerResponse, role: Role): Promise<void> {
    const [kind, name] = kindAndName(url!);
    if (!downloadKinds(role === 'viewOnly').includes(kind)) throw new Failure('viewOnly.refused');
    const found = await findDownload(this.studio.dataFolder, kind, name);
    if (!found) throw new Failure('download.missing');
    const { path } = found;
    const headers = {
      'Content-Type': CONTENT_TYPES[kind] ?? 'application/octet-stream',
      'Content-Disposition': attachment(basename(path)),
    };
    // Only SQLite may open such a file: closing any other descriptor would drop the writer's locks.
    const needsCopy = kind === 'recording' && ['-wal', '-journal'].some((log) => existsSync(path + log));
    if (needsCopy) await this.requireRoom(path);
    if (needsCopy && this.copies[role] >= MAX_COPIES) throw new Failure('download.busy');
    if (method === 'HEAD') return void response.writeHead(200, headers).end();
    if (!needsCopy) return stream(path, response, headers);
    this.copies[role]++;
    await this.withCopy(path, (copy) => stream(copy, response, headers)).finally(() => this.copies[role]--);
  }

  private async requireRoom(path: string): Promise<void> {
    const log = await stat(`${path}-wal`).catch(() => undefined);
    const needed = (await stat(path)).size + (log?.size ?? 0) + RESERVE_BYTES;
    if ((await freeBytes(this.studio.dataFolder)) < needed) throw new Failure('download.noRoom');
  }

  /** The copy lies in the data folder, because the system's temporary one may be in memory. */
  private async withCopy(path: string, use: (copy: string) => Promise<void>): Promise<void> {
    const parent = join(this.studio.dataFolder, '.downloads');
    const remove = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true });
    let folder: string | undefined;
    // The first copy clears away what a crash has left.
    const made = (this.copying ?? remove(parent)).then(async () => {
      await this.requireRoom(path);
      await mkdir(parent, { recursive: true });
      folder = await mkdtemp(join(parent, 'copy-'));
      const copy = join(folder, basename(path));
      const thread = new RecordingThread();
      await thread.call('copyRecording', path, copy).finally(() => thread.stop());
      return copy;
    });
    this.copying = made.catch(() => undefined);
    try {
      await use(await made);
    } finally {
      if (folder) await remove(folder);
    }
  }
}
