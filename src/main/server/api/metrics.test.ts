import { expect, test } from 'vitest';
import { metricsText } from './metrics';

test("a user's name stays inside its label, and a missing value has no series", () => {
  const channels = [
    { id: 'A', name: 'a"} 1\nb\\', unit: '°C' },
    { id: 'B', name: '', unit: '' },
  ];
  const board = {
    id: 'x',
    name: 'X',
    alarms: [],
    diagnostics: {},
    sample: { channels, values: [21.5, NaN] },
  };
  const lines = metricsText([board], []).split('\n');
  expect(lines.filter((line) => line.startsWith('upio_value'))).toEqual([
    'upio_value{board="x",channel="A",name="a\\"} 1\\nb\\\\",unit="°C"} 21.5',
  ]);
});
