import { readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { message, type Message } from '../../shared/message';
import { fileFailure } from '../file-errors';

const contactSchema = z.object({
  kind: z.enum(['desktop', 'browser']),
  pid: z.int(),
  socket: z.string(),
  /** A copy of a data folder must not lead to the owner of the original. */
  folder: z.string(),
  /** A Windows pipe is open to other users, so a client has to show that it could read this file. */
  secret: z.string(),
});

/** Who owns a data folder, and how to reach it. The file outlives a crash, so it does not prove that anybody does. */
export type Contact = z.infer<typeof contactSchema>;

/** The folder with the lock, the contact and the socket. Only its user may enter it. */
export const ownerFolder = (dataFolder: string): string => join(dataFolder, 'owner');
export const contactFile = (dataFolder: string): string => join(ownerFolder(dataFolder), 'contact.json');

export async function readContact(dataFolder: string): Promise<Contact | undefined> {
  const file = contactFile(dataFolder);
  try {
    const contact = contactSchema.parse(JSON.parse(await readFile(file, 'utf8')));
    return contact.folder === (await realpath(dataFolder)) ? contact : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EACCES') throw fileFailure(error, file);
    return undefined;
  }
}

export const nameOfOwner = (contact?: Pick<Contact, 'kind' | 'pid'>): Message =>
  contact ? message(`owner.${contact.kind}`, { pid: `${contact.pid}` }) : message('owner.unknown');
