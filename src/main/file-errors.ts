import { Failure, errorText } from '../shared/message';

/** Says why a file could not be read or written. */
export function fileFailure(error: unknown, file: string): Failure {
  if (error instanceof Failure) return error;
  const detail = errorText(error);
  const code = (error as NodeJS.ErrnoException).code ?? '';
  if (code === 'ENOENT' || code === 'ENOTDIR') return new Failure('file.missing', { file });
  if (code === 'EEXIST') return new Failure('file.exists', { file });
  if (code === 'EISDIR') return new Failure('file.isFolder', { file });
  if (['EACCES', 'EPERM', 'EROFS'].includes(code)) return new Failure('file.forbidden', { file });
  if (['ENOSPC', 'EDQUOT'].includes(code) || /disk is full/.test(detail))
    return new Failure('file.diskFull', { file });
  return new Failure('file.failed', { file, detail });
}

export async function onFile<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw fileFailure(error, file);
  }
}
