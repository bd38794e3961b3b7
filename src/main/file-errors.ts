import type { TextKey } from '../shared/locales/catalog';
import { Failure, errorText } from '../shared/message';

const CAUSES: Partial<Record<string, TextKey>> = {
  ENOENT: 'file.missing',
  ENOTDIR: 'file.missing',
  EEXIST: 'file.exists',
  EISDIR: 'file.isFolder',
  EACCES: 'file.forbidden',
  EPERM: 'file.forbidden',
  EROFS: 'file.readOnly',
  EBUSY: 'file.inUse',
  ETXTBSY: 'file.inUse',
  ENOSPC: 'file.diskFull',
  EDQUOT: 'file.diskFull',
  EFBIG: 'file.tooLarge',
  ENAMETOOLONG: 'file.nameTooLong',
  EMFILE: 'file.tooManyOpen',
  ENFILE: 'file.tooManyOpen',
};

/** Says why a file could not be read or written. */
export function fileFailure(error: unknown, file: string): Failure {
  if (error instanceof Failure) return error;
  const detail = errorText(error);
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  const key = /disk is full/.test(detail) ? 'file.diskFull' : CAUSES[code];
  // The new file could be written beside it, so the folder allows it. Windows says this of a file that is open.
  if (key === 'file.forbidden' && syscall === 'rename') return new Failure('file.notReplaced', { file });
  return key ? new Failure(key, { file }) : new Failure('file.failed', { file, detail });
}

export async function onFile<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw fileFailure(error, file);
  }
}
