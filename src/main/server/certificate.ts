import { X509Certificate, createPrivateKey } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { createSecureContext } from 'node:tls';
import { Failure, errorText } from '../../shared/message';
import { onFile } from '../file-errors';

const MAX_BYTES = 2 ** 20;

export interface Certificate {
  cert: string;
  key: string;
}

async function readPem<T>(
  file: string,
  parse: (pem: string) => T,
  wrong: 'network.badCert' | 'network.badKey',
): Promise<[string, T]> {
  const pem = await onFile(file, async () => {
    const entry = await stat(file);
    return entry.isFile() && entry.size <= MAX_BYTES ? readFile(file, 'utf8') : '';
  });
  try {
    return [pem, parse(pem)];
  } catch {
    throw new Failure(wrong, { file });
  }
}

/** Takes the names of the two files, or none. It says which is wrong, which OpenSSL would not. */
export async function loadCertificate(files: Certificate): Promise<Certificate | undefined> {
  if (!files.cert && !files.key) return undefined;
  if (!files.cert || !files.key) throw new Failure('network.needsBoth');
  const [cert, parsed] = await readPem(files.cert, (pem) => new X509Certificate(pem), 'network.badCert');
  const [key, privateKey] = await readPem(files.key, createPrivateKey, 'network.badKey');
  if (!parsed.checkPrivateKey(privateKey))
    throw new Failure('network.mismatch', { cert: files.cert, key: files.key });
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    throw new Failure('file.failed', { file: files.cert, detail: errorText(error) });
  }
  return { cert, key };
}
