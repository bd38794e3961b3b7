import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Backup } from '../../shared/api';
import type { FirmwareName, Profile } from '../../shared/firmware/registry';
import { Failure, reasonOf } from '../../shared/message';
import { onFile } from '../file-errors';
import { readProfileFile, writeProfileFile } from './profile-file';

const KEPT = 100;
const NAME = /^(\d{4}-\d\d-\d\d)T(\d\d)-(\d\d)-(\d\d)-(\d{3})Z-(apply|save|load)\.json$/;

/** One board's backups. Each is an ordinary profile file. */
export class Backups {
  private readonly folder: string;

  constructor(
    dataFolder: string,
    address: string,
    private readonly firmware: FirmwareName,
  ) {
    this.folder = join(dataFolder, 'backups', `${firmware}-${address.replace(/\W+/g, '_').slice(-100)}`);
  }

  readonly add = async (profile: Profile, reason: Backup['reason']): Promise<void> => {
    const added = `${new Date().toISOString().replace(/[:.]/g, '-')}-${reason}.json`;
    try {
      await onFile(this.folder, () => mkdir(this.folder, { recursive: true }));
      await writeProfileFile(join(this.folder, added), profile);
    } catch (error) {
      throw new Failure('backup.failed', { cause: reasonOf(error) });
    }
    // The new backup is never deleted: after the clock was set back, it looks like the oldest.
    const others = (await this.list()).filter(({ name }) => name !== added);
    for (const { name } of others.slice(KEPT - 1)) await rm(join(this.folder, name), { force: true });
  };

  /** Newest first. */
  async list(): Promise<Backup[]> {
    const names = await readdir(this.folder).catch((): string[] => []);
    return names
      .filter((name) => NAME.test(name))
      .map((name) => ({
        name,
        time: Date.parse(name.replace(NAME, '$1T$2:$3:$4.$5Z')),
        reason: name.replace(NAME, '$6') as Backup['reason'],
      }))
      .sort((a, b) => b.time - a.time);
  }

  read(name: string): Promise<Profile> {
    return readProfileFile(join(this.folder, name), this.firmware);
  }
}
