import { printParseErrorCode } from 'jsonc-parser';
import * as z from 'zod';
import type { Path } from '../../shared/firmware/definition';
import { parseTyped, tidied } from '../../shared/profile/parse';
import { Mender } from './mender';

export interface Reading<T> {
  /** Undefined if nothing of the file can be used. */
  value?: T;
  /** The places that could not be read, in words. */
  faults: string[];
  /** The places at which something may be missing now. The empty path is the whole file. */
  losses: Path[];
  isNewer: boolean;
}

const isNested = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null;

const keepsEveryKey = (given: unknown, parsed: unknown): boolean =>
  !isNested(given) ||
  (isNested(parsed) &&
    Object.keys(given).every((key) => key in parsed && keepsEveryKey(given[key], parsed[key])));

/** The quick way, for a file that is as the app wrote it. */
function readExactly<T>(text: string, schema: z.ZodType<T>): T | undefined {
  try {
    const given: unknown = JSON.parse(text);
    const { data } = schema.safeParse(given);
    return keepsEveryKey(given, data) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** Removes what is at `path`, or else the nearest thing that holds it. Tells whether there was any. */
function remove(node: unknown, [key, ...rest]: PropertyKey[]): boolean {
  if (key === undefined || !isNested(node) || !Object.hasOwn(node, key)) return false;
  if (remove(node[key], rest)) return true;
  if (Array.isArray(node)) node.splice(Number(key), 1);
  else Reflect.deleteProperty(node, key);
  return true;
}

/** Reads a stored file as forgivingly as a profile. What still does not fit is taken from `copy`, part by part. */
export function readStored<T>(
  typed: string,
  schema: z.ZodType<T>,
  copy?: T,
  lastResorts?: Record<string, unknown>,
): Reading<T> {
  const exact = readExactly(typed, schema);
  if (exact !== undefined) return { value: exact, faults: [], losses: [], isNewer: false };
  const text = tidied(typed);
  const { root, errors } = parseTyped(text);
  if (root?.type !== 'object' || !root.children?.length)
    return { faults: ['JSON'], losses: [], isNewer: false };

  const mender = new Mender(lastResorts);
  const jsonSchema = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  const mended = structuredClone(mender.read(root, jsonSchema, copy));
  const { isNewer, faults: places, losses } = mender;
  // Some rules, such as patterns, are known only to the schema itself.
  let parsed = schema.safeParse(mended);
  while (parsed.error && remove(mended, parsed.error.issues[0]!.path)) {
    places.push(parsed.error.issues[0]!.path as Path);
    losses.push(parsed.error.issues[0]!.path as Path);
    parsed = schema.safeParse(mended);
  }
  const [error] = errors;
  const faults = places.map((path) => path.join('.').slice(0, 80));
  if (!error) return { value: parsed.data, faults, losses, isNewer };

  const line = `JSON:${text.slice(0, error.offset).split('\n').length}`;
  // After any other mistake, such as a lost bracket, whole parts may be missing without a trace.
  const isWhole = errors.every((found) => printParseErrorCode(found.error) === 'CommaExpected');
  if (isWhole) return { value: parsed.data, faults: [line, ...faults], losses, isNewer };
  return copy === undefined
    ? { value: parsed.data, faults: [line], losses: [[]], isNewer }
    : { faults: [line], losses: [], isNewer };
}
