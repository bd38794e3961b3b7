import { expect, test } from 'vitest';
import { readTime } from './control-model';

test('a time of day is taken as people write it', () => {
  const written = {
    6: '06:00',
    '6:30': '06:30',
    ' 6.30 ': '06:30',
    630: '06:30',
    '0630': '06:30',
    24: '24:00',
  };
  for (const [text, time] of Object.entries(written)) expect(readTime(text)).toBe(time);
  for (const text of ['', '25', '24:01', '6:5', '6.5', '6:60', '6 pm', '-1', '06:00:00'])
    expect(readTime(text)).toBeUndefined();
});
