import { expect, test } from 'vitest';
import { describeScale, scaleOf, scaled } from '../../shared/firmware/scale';
import { FORMATS } from './read';

test.each([
  [1, '   1.234'],
  [0.001, '0.001234'],
  [1e-9, ' 0.000000001234'],
  [1e-30, '1.234e-30'.padStart(21)],
])('the table shows 1.234 V times %d as "%s", under its heading', (factor, text) => {
  const scale = scaleOf({ factor });
  const channels = [
    { id: 'ADC0', name: '', ...describeScale(scale, { unit: 'V', decimals: 3, step: 0.005 }) },
  ];
  const time = new Date(0).toISOString();
  const row = FORMATS.table.row(time, [scaled(1.234, scale)], channels);
  expect([row, row.length]).toEqual([`${time} ${text}`, FORMATS.table.header(channels).length]);
});
