import { parseAssignment, requireWhole } from '../firmware/assignments';
import type { Level } from '../pins';

const AUTO = /=\s*auto\s*$/i;

export const isAuto = (text: string): boolean => AUTO.test(text);

/** `B1=0`, `B1=on` or `B1=auto`, which gives null. `channel` takes the place of the name in the text. */
export function parseOverride(text: string, channel?: string): { channel: string; level: Level | null } {
  const parsed = parseAssignment(text.replace(AUTO, '=0'));
  const assignment = { ...parsed, channel: channel ?? parsed.channel };
  requireWhole(assignment, 0, 1);
  return { channel: assignment.channel, level: isAuto(text) ? null : (assignment.value as Level) };
}
