import { expect, test } from 'vitest';
import { Outlet } from './outlet';

test('a stalled reader loses whole lines in one gap, keeps urgent ones, and hears how many', async () => {
  let resume;
  const paused = new Promise((resolve) => (resume = resolve));
  const bytes = [];
  const told = [];
  const outlet = new Outlet(async (offered) => (await paused, bytes.push(offered[0]), 1), 10, {
    onOverflow: () => told.push('overflow'),
    onDropped: (lines) => told.push(lines),
  });
  for (let line = 0; line < 9; line++) outlet.write(`${line}°\n`);
  outlet.write('alarm\n', true);
  resume();
  await outlet.drained();
  outlet.write('next\n');
  await outlet.drained();
  expect([Buffer.from(bytes).toString(), told]).toEqual(['0°\n1°\n2°\nalarm\nnext\n', ['overflow', 6]]);
});
