import { randomBytes } from 'node:crypto';
import { chmod, mkdir, realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { Failure, message, type Message } from '../../shared/message';
import { fileFailure } from '../file-errors';
import type { Studio } from '../studio/studio';
import { contactFile, nameOfOwner, ownerFolder, readContact, type Contact } from './contact';
import { tryLock } from './folder-lock';
import { listenPrivately, removeSocket, type Listener } from './listener';
import { serveClient } from './session';

interface Ownership {
  /** From now on, commands of the same user can reach this studio. Those that came earlier have waited. */
  admitCommands(studio: Studio): void;
  release(): Promise<void>;
}

async function lockFolder(folder: string): Promise<() => void> {
  await mkdir(folder, { recursive: true });
  await mkdir(ownerFolder(folder), { recursive: true, mode: 0o700 });
  const unlock = tryLock(join(ownerFolder(folder), 'lock'));
  if (unlock) return unlock;
  const owner = nameOfOwner(await readContact(folder).catch(() => undefined));
  throw new Failure('owner.taken', { folder, owner });
}

/** Throws a Failure if another process owns the data folder. A full or read-only disk must not stop the boards, and only brings a warning. */
export async function ownFolder(folder: string, kind: Contact['kind']): Promise<Ownership> {
  let admit!: (studio: Studio) => void;
  const admitted = new Promise<Studio>((resolve) => (admit = resolve));
  let unlock: (() => void) | undefined;
  let listener: Listener | undefined;
  let problem: Message | undefined;
  try {
    unlock = await lockFolder(folder);
    // A copied folder may have lost its mode, and FAT has none.
    await chmod(ownerFolder(folder), 0o700).catch(() => undefined);
    const crashed = await readContact(folder);
    if (crashed) await removeSocket(crashed.socket);
    const secret = randomBytes(32).toString('hex');
    listener = await listenPrivately(ownerFolder(folder), (socket) => serveClient(socket, secret, admitted));
    const contact: Contact = {
      kind,
      pid: process.pid,
      socket: listener.path,
      secret,
      folder: await realpath(folder),
    };
    await writeFileAtomic(contactFile(folder), JSON.stringify(contact), { mode: 0o600, fsync: false });
  } catch (error) {
    if (error instanceof Failure && error.reason.key === 'owner.taken') throw error;
    const cause = fileFailure(error, ownerFolder(folder)).reason;
    problem = message(unlock ? 'owner.unreachable' : 'owner.unlocked', { cause });
  }
  return {
    admitCommands(studio) {
      if (problem) studio.notify('warning', problem);
      admit(studio);
    },
    async release() {
      const unlockOnce = unlock;
      unlock = undefined;
      if (!unlockOnce) return;
      await listener?.close();
      await rm(contactFile(folder), { force: true }).catch(() => undefined);
      unlockOnce();
    },
  };
}
