import * as z from 'zod';
import { definitionOf, type FirmwareName, type Profile } from '../firmware/registry';

export const MAX_PROFILE_BYTES = 2 ** 20;

export function jsonSchemaOf(
  firmware: FirmwareName,
  reused: 'inline' | 'ref' = 'inline',
): z.core.JSONSchema.JSONSchema {
  const schema = z.toJSONSchema(definitionOf(firmware).profileSchema, { io: 'input', reused });
  return { title: `µPIO Studio profile for ${firmware}`, ...schema };
}

const oneLine = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n */g, ' ');

/** JSON with one channel to a line, which reads and diffs like a table. */
export function formatProfile(profile: Profile): string {
  const fields = Object.entries(profile).map(([key, value]) => {
    const rows = typeof value === 'object' && value !== null ? Object.entries(value) : [];
    if (!rows.some(([, row]) => typeof row === 'object' && row !== null))
      return `  "${key}": ${oneLine(value)}`;
    return `  "${key}": {\n${rows.map(([id, row]) => `    "${id}": ${oneLine(row)}`).join(',\n')}\n  }`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}

/** The profile as it would stand on a board that now holds `onBoard`. */
export function resolveProfile(profile: Profile, onBoard: Profile): Profile {
  return definitionOf(profile.firmware).resolve?.(profile, onBoard) ?? profile;
}
