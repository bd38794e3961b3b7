import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { PROFILE_VERSION } from '../firmware/profile-base';
import { FIRMWARE_NAMES, definitionOf, type FirmwareName, type Profile } from '../firmware/registry';
import { Failure, message } from '../message';
import { jsonSchemaOf } from './format';
import { LenientReader, Misfit, fold } from './lenient';

const MAX_DEPTH = 16;
const STRING = /"(?:[^"\\\n]|\\.)*"/g;

/** After a colon, `1,8` can only be one number. Quoting it sends it the same way as "1,8". */
const quoteDecimalCommas = (text: string): string =>
  text.replace(
    new RegExp(`${STRING.source}|:(\\s*)(-?\\d+,\\d+)`, 'g'),
    (whole, blanks?: string, number?: string) => (number ? `:${blanks}"${number}"` : whole),
  );

/** The text as `parseTyped` takes it. Its lines stay the same. */
export const tidied = (typed: string): string => quoteDecimalCommas(typed.replace(/\r\n?/g, '\n'));

/** Allows comments and trailing commas, and reads on after a mistake. What is nested too deeply has no root. */
export function parseTyped(text: string): { root?: Node; errors: ParseError[] } {
  let depth = 0;
  for (const [bracket] of text.replace(STRING, '').matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1));
    if (depth > MAX_DEPTH) return { errors: [] };
  }
  const errors: ParseError[] = [];
  return { root: parseTree(text, errors, { allowTrailingComma: true }), errors };
}

function parseJson(text: string): Node {
  const { root, errors } = parseTyped(text);
  const [error] = errors;
  if (root?.type !== 'object') throw new Misfit(0, [], message('profile.notAProfile'));
  if (!error) return root;
  const code = printParseErrorCode(error.error);
  const near = text.slice(error.offset, error.offset + 20).split(/[\r\n]/)[0]!;
  const key =
    code === 'CommaExpected' ? 'profile.commaExpected' : near ? 'profile.syntax' : 'profile.cutShort';
  throw new Misfit(error.offset, [], message(key, { near }));
}

function readProfile(text: string, expected?: FirmwareName): Profile {
  const root = parseJson(text);
  const reader = new LenientReader();
  const header = (key: string): Node => {
    const node = root.children?.find(({ children }) => fold(children?.[0]?.value) === key)?.children?.[1];
    if (!node) throw new Misfit(0, [], message('profile.missingKey', { key }));
    return node;
  };
  const version = header('version');
  if (Number(version.value) > PROFILE_VERSION) {
    throw new Misfit(
      version.offset,
      ['version'],
      message('profile.newer', { version: String(version.value) }),
    );
  }
  const firmware = reader.read(header('firmware'), { enum: FIRMWARE_NAMES }, ['firmware']) as FirmwareName;
  if (expected && firmware !== expected) {
    const reason = message('profile.wrongFirmware', { found: firmware, expected });
    throw new Misfit(header('firmware').offset, ['firmware'], reason);
  }
  const definition = definitionOf(firmware);
  const profile = definition.profileSchema.parse(reader.read(root, jsonSchemaOf(firmware)));
  const error = definition.review(profile).find(({ severity }) => severity === 'error');
  if (!error) return profile;
  const offsetOf = (length: number): number | undefined =>
    reader.offsets.get(error.path.slice(0, length).join('.'));
  throw new Misfit(
    offsetOf(error.path.length) ?? offsetOf(error.path.length - 1) ?? 0,
    error.path,
    error.message,
  );
}

/** Reads a profile's text, or throws a Failure that gives the file, the line and the cause. */
export function parseProfile(typed: string, file: string, expected?: FirmwareName): Profile {
  const text = tidied(typed);
  try {
    return readProfile(text, expected);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const line = text.slice(0, error.offset).split('\n').length;
    const place = error.path.length > 0 ? ` (${error.path.join('.')})` : '';
    throw new Failure('profile.refused', { file, line: `${line}`, place, cause: error.reason });
  }
}

/** Checks a profile that arrives as data, not as a file. */
export function validateProfile(data: unknown, firmware: FirmwareName): Profile {
  return parseProfile(JSON.stringify(data ?? null), firmware, firmware);
}
