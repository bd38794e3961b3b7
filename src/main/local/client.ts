import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { connect, type Socket } from 'node:net';
import { Failure, message, type Message } from '../../shared/message';
import { contactFile, nameOfOwner, readContact, type Contact } from './contact';
import type { StreamFrame } from '../studio/board-stream';
import { BEAT_MS, readLines, writeLine, type OwnerFrame } from './protocol';
import type { Ask } from './requests';

const MAX_SILENT_BEATS = 10;

/** A command's connection to the app or server that owns a data folder. */
export class OwnerClient {
  readonly name: Message;
  /** Rejects when the owner ends or stands still. */
  readonly lost: Promise<never>;
  onStream?: (frame: StreamFrame) => void;
  /** Called before the answer to a change that is in force, but could not be saved. */
  onUnsaved?: (warning: Message) => void;
  isUnsaved = false;
  private pending?: { resolve(value: never): void; reject(error: Failure): void };

  private constructor(
    readonly contact: Contact,
    private readonly socket: Socket,
  ) {
    const owner = (this.name = nameOfOwner(contact));
    // Silent beats are counted and not timed, so that a client that was itself suspended does not blame the owner.
    let silentBeats = 0;
    const timer = setInterval(() => ++silentBeats > MAX_SILENT_BEATS && socket.destroy(), BEAT_MS);
    this.lost = new Promise((_, reject) =>
      socket.on('close', () => {
        clearInterval(timer);
        reject(new Failure(silentBeats > MAX_SILENT_BEATS ? 'owner.silent' : 'owner.gone', { owner }));
      }),
    );
    this.lost.catch(() => undefined);
    readLines(socket, (line) => {
      const frame = line as OwnerFrame;
      silentBeats = 0;
      if (frame.type === 'done' && frame.unsaved) {
        this.isUnsaved = true;
        this.onUnsaved?.(message('owner.notSaved', { cause: frame.unsaved }));
      }
      if (frame.type === 'done') this.pending?.resolve(frame.value as never);
      else if (frame.type === 'refused') this.pending?.reject(Failure.from(frame.reason));
      else if (frame.type !== 'beat') this.onStream?.(frame);
    });
    writeLine(socket, contact.secret);
  }

  /** Undefined if nobody owns the folder. */
  static async reach(dataFolder: string): Promise<OwnerClient | undefined> {
    const contact = await readContact(dataFolder);
    if (!contact) return undefined;
    try {
      // After a crash, another user could have taken the name in the temporary folder.
      if (
        process.platform !== 'win32' &&
        (await stat(contact.socket)).uid !== (await stat(contactFile(dataFolder))).uid
      )
        return undefined;
      const socket = connect(contact.socket);
      await once(socket, 'connect');
      return new OwnerClient(contact, socket);
    } catch (error) {
      if (['ENOENT', 'ECONNREFUSED'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw new Failure('owner.silent', { owner: nameOfOwner(contact) });
    }
  }

  /** Sends a request. The next one must wait for its answer, or the owner hangs up. */
  readonly ask: Ask = (method, input) => {
    const answer = new Promise<never>((resolve, reject) => (this.pending = { resolve, reject }));
    writeLine(this.socket, { method, input });
    return Promise.race([answer, this.lost]) as never;
  };

  close(): void {
    this.socket.destroy();
  }
}
