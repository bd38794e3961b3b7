import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { refusalOf } from '../../../test/support/rig';
import { FIRMWARE_NAMES, defaultProfile, definitionOf } from '../../shared/firmware/registry';
import { formatProfile, jsonSchemaOf } from '../../shared/profile/format';
import { parseProfileBytes, readProfileFile } from './profile-file';

const example = (firmware) => readFileSync(`examples/${firmware.toLowerCase()}.json`, 'utf8');
const parse = (content, expected) => parseProfileBytes(Buffer.from(content), 'p.json', expected);
const PWM = example('PWMIO18').replace('Workshop', 'Werkstatt €');

test.each(FIRMWARE_NAMES)('the %s example is sound, and survives being written and read', (firmware) => {
  const profile = parse(example(firmware), firmware);
  expect(definitionOf(firmware).review(profile)).toEqual([]);
  for (const written of [profile, defaultProfile(firmware)])
    expect(parse(formatProfile(written))).toEqual(written);
});

test.each(FIRMWARE_NAMES)(
  'the published %s schema is the one in use (update it with "vitest -u")',
  async (firmware) => {
    await expect(`${JSON.stringify(jsonSchemaOf(firmware, 'ref'), null, 2)}\n`).toMatchFileSnapshot(
      `../../../schemas/${firmware.toLowerCase()}.schema.json`,
    );
  },
);

test.each(FIRMWARE_NAMES)('the %s sample of format version 1 opens whole', async (firmware) => {
  const file = `test/samples/profile-v1-${firmware.toLowerCase()}.json`;
  expect(await readProfileFile(file)).toMatchObject(JSON.parse(readFileSync(file, 'utf8')));
});

test.each([
  ['a BOM', `\ufeff${PWM}`],
  ['UTF-16', iconv.encode(PWM, 'utf-16le', { addBOM: true })],
  ['big-endian UTF-16', iconv.encode(PWM, 'utf-16be', { addBOM: true })],
  ['UTF-16 without a BOM', iconv.encode(PWM, 'utf-16le')],
  ['Windows-1252', iconv.encode(PWM, 'windows-1252')],
  ['CRLF', PWM.replaceAll('\n', '\r\n')],
  ['decomposed umlauts', PWM.normalize('NFD')],
  [
    'letter case and blanks',
    PWM.replace('"B4"', '" b4 "')
      .replace('"pulse-100ms"', '"Pulse 100ms "')
      .replace('"ADC0"', '"adc 0"')
      .replace('"firmware": "PWMIO18"', '"Firmware": " pwmio18"'),
  ],
  ['a quoted decimal comma', PWM.replace('2.5', '"2,5"')],
  ['a bare decimal comma', PWM.replace('2.5', '2,5').replace('30.6', '30,6').replace('1.502', '1,502')],
  ['a comment and a trailing comma', PWM.replace('"Flap" }', '"Flap" }, // on the roof')],
])('%s changes nothing', (_, content) => {
  expect(parse(content)).toEqual(parse(PWM));
});

test.each(
  [
    ['"version": 1', '"version": 2', 'line 3 (version): Version 2 is newer'],
    [
      '"PWMIO18"',
      '"TEMP12"',
      "line 4 (firmware): The profile is for TEMP12, but the board's firmware is PWMIO18",
    ],
    [
      '"mode": "output"',
      '"mode": "servo"',
      'line 7 (channels.B0.mode): B0 cannot have the mode "servo": only port D',
    ],
    ['"mode": "output"', '"mode": "outptu"', 'Did you mean "output"?'],
    ['"name": "Light"', '"nmae": "Light"', 'line 7 (channels.B0): Unknown key "nmae". Did you mean "name"?'],
    ['"B0"', '"__proto__"', 'Unknown key "__proto__"'],
    ['"B3"', '"b2"', 'line 9 (channels): "B2" is given twice'],
    ['2.5', '2.55', 'line 10 (channels.B4.value): B4 takes 0 to 25.5 s in steps of 0.1 s'],
    ['2.5', '"soon"', '"soon" is not a number'],
    ['"source": "B5"', '"source": "ADC1"', 'B4 cannot have the trigger ADC1'],
    ['"Light"', '"5 €"', 'The name of B0 has a character'],
    ['"Light"', '"A name of 18 chars"', 'longer than 17 characters'],
    ['"Light" },', '"Light" }', 'line 8: A comma is missing'],
    ['"version": 1,', '"version": 1, "rate": "1,000",', 'could mean thousands or decimals'],
    ['"version": 1,', '"version": 1, "onDisconnect": { "B5": 0 },', 'B5 has a level for disconnecting'],
    [PWM, '', 'This is not a profile'],
    [PWM, '['.repeat(500_000), 'This is not a profile'],
    [PWM, PWM + ' '.repeat(2 ** 20), 'the limit is 1 MB'],
  ].map((row, index) => [index, ...row]),
)('refusal %d names the place and the cause', async (_, from, to, words) => {
  expect(await refusalOf((async () => parse(PWM.replace(from, to), 'PWMIO18'))())).toContain(words);
});

test('a file that mixes UTF-8 and Windows-1252 is refused, not garbled', async () => {
  const [start, end] = PWM.split('Flap');
  const bytes = Buffer.concat([Buffer.from(start), Buffer.of(0xe4), Buffer.from(end)]);
  expect(await refusalOf((async () => parse(bytes))())).toContain('mixes two encodings: line 8');
});
