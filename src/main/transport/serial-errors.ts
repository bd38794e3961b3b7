import { readFile, stat } from 'node:fs/promises';
import { message, type Message } from '../../shared/message';

/** The group that owns a device: dialout on Debian, uucp on Arch. */
async function groupOf(path: string): Promise<string> {
  try {
    const { gid } = await stat(path);
    const entries = (await readFile('/etc/group', 'utf8')).split('\n').map((line) => line.split(':'));
    return (gid !== 0 && entries.find((entry) => Number(entry[2]) === gid)?.[0]) || 'dialout';
  } catch {
    return 'dialout';
  }
}

/** serialport's open errors carry no code, only the system's words. */
export async function explainOpenError(path: string, detail: string): Promise<Message> {
  if (/no such (file|device)|file not found/i.test(detail)) return message('port.missing', { path });
  // Windows says "Access denied" for a port that another program holds.
  if (/cannot lock|busy|access denied/i.test(detail)) return message('port.busy', { path });
  if (/permission denied|not permitted/i.test(detail))
    return message('port.forbidden', { path, group: await groupOf(path) });
  if (/error code 31\b/i.test(detail)) return message('port.driver', { path });
  if (/inappropriate ioctl/i.test(detail)) return message('port.notSerial', { path });
  return message('port.failed', { path, detail });
}
