import { randomBytes } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import { onFile } from '../file-errors';

export const ROLES = ['full', 'viewOnly'] as const;
export type Role = (typeof ROLES)[number];
export type Tokens = Record<Role, string>;

const token = z.string().regex(/^[\w-]{32}$/);
const tokensSchema = z.object({ full: token, viewOnly: token });

const newToken = (): string => randomBytes(24).toString('base64url');
export const newTokens = (): Tokens => ({ full: newToken(), viewOnly: newToken() });

export async function readTokens(file: string): Promise<Tokens | 'missing' | 'damaged'> {
  try {
    return tokensSchema.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'missing' : 'damaged';
  }
}

export const writeTokens = (file: string, tokens: Tokens): Promise<void> =>
  onFile(file, async () => {
    await mkdir(dirname(file), { recursive: true });
    await writeFileAtomic(file, `${JSON.stringify(tokens)}\n`, { mode: 0o600 });
  });

export const forgetTokens = (file: string): Promise<void> => onFile(file, () => rm(file, { force: true }));
