import type { IncomingMessage } from 'node:http';
import type { z } from 'zod';
import { Failure } from '../../../shared/message';

const MAX_BODY_BYTES = 4096;

/** The values of the pattern's `{parts}`, if the path fits it. */
export function matchPath(pattern: string, path: string): Record<string, string> | undefined {
  const wanted = pattern.split('/');
  const given = path.replace(/\/$/, '').split('/');
  if (given.length !== wanted.length) return undefined;
  const params: Record<string, string> = {};
  for (const [index, part] of wanted.entries()) {
    const text = given[index]!;
    if (part.startsWith('{') && text.trim() !== '') params[part.slice(1, -1)] = text;
    else if (part !== text) return undefined;
  }
  try {
    return Object.fromEntries(Object.entries(params).map(([name, text]) => [name, decodeURIComponent(text)]));
  } catch {
    return undefined;
  }
}

/** The Content-Type is not looked at: curl, Python and Excel each send another one by default. */
export async function readJson(request: IncomingMessage): Promise<unknown> {
  const tooLarge = new Failure('http.tooLarge', { most: MAX_BODY_BYTES });
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let bytes = 0;
  // The request must outlive the loop, or the refusal could not be sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString().trim() || '{}');
  } catch {
    throw new Failure('http.notJson');
  }
}

export function checked<T>(schema: z.ZodType<T>, input: unknown): T {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const issue = parsed.error.issues[0]!;
  const field = issue.code === 'unrecognized_keys' ? issue.keys[0] : issue.path[0];
  if (field === undefined) throw new Failure('http.notJson');
  throw new Failure('http.invalid', { field: String(field).slice(0, 40) });
}
