import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromHex } from '../../shared/bytes';
import { FIRMWARE_NAMES, definitionOf } from '../../shared/firmware/registry';
import { printable } from '../cli/terminal';
import { FIRMWARE_CHECKS } from './firmware-checks';
import { decodedLines, lastReplyTo } from './report';

const FOLDER = new URL('../../../test/captures/', import.meta.url);
const FILES = readdirSync(FOLDER).filter((name) => name !== 'README.md' && !name.startsWith('.'));
const read = (name) => readFileSync(new URL(name, FOLDER), 'utf8');

/** Replays a report of `upio check` through today's codecs. */
async function replay(report) {
  const lines = report.split(/\r?\n/);
  const firmware = FIRMWARE_NAMES.find((name) => lines.some((line) => line.endsWith(`firmware: ${name}`)));
  expect(firmware, 'the firmware that the report names').toBeDefined();
  const traffic = lines.flatMap((line) => {
    const [, direction, hex, meaning = ''] = /^\S+Z ([tr]x) (\w\w(?: \w\w)*)(?: {2}(.*))?$/.exec(line) ?? [];
    return hex ? [{ direction, hex, meaning }] : [];
  });

  const refuted = [];
  await FIRMWARE_CHECKS[firmware]({
    async ask({ request, replyLength }) {
      const reply = lastReplyTo(request, traffic);
      expect(reply?.length, 'the length of a reply').toBe(replyLength);
      return reply;
    },
    judge: (claim, holds, found) => holds === false && refuted.push(`${claim}: ${found}`),
  });
  expect(refuted).toEqual([]);

  const { explainReply } = definitionOf(firmware).protocol;
  for (const { direction, hex, meaning } of traffic) {
    if (direction === 'rx' && meaning) expect(printable(explainReply(fromHex(hex))).trimEnd()).toBe(meaning);
  }
  // Reports of earlier versions have no such lines.
  const decoded = lines.filter((line) => line.startsWith('decoded '));
  expect(decodedLines(firmware, traffic).map(printable)).toEqual(expect.arrayContaining(decoded));
}

test.each(FILES)('the codecs read %s as its report says', (name) => replay(read(name)));

test.each(FIRMWARE_NAMES)('a %s report fails once its bytes and its values disagree', async (firmware) => {
  const report = read(`simulator-${firmware}.txt`);
  await replay(report.replaceAll('\n', '\r\n'));
  await expect(replay(report.replace(/^(decoded .*?: \D*)\d/m, '$1777'))).rejects.toThrow();
  await expect(replay(report.replace(/( rx (?:\w\w ){8})\w\w/g, '$1EE'))).rejects.toThrow();
  await expect(replay(report.replace(/^.* rx .*$/gm, ''))).rejects.toThrow('the length of a reply');
});
