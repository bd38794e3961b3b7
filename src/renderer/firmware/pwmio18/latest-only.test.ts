import { expect, test, vi } from 'vitest';
import { latestOnly } from './latest-only';

test('a drag sends its first and its latest value, and no backlog', async () => {
  const sent = [];
  const run = latestOnly(() => {});
  for (let value = 0; value <= 100; value++) run(async () => sent.push(value));
  await vi.waitFor(() => expect(sent).toEqual([0, 100]));
});

test('after a failure, what was waiting is dropped', async () => {
  const [onError, job] = [vi.fn(), vi.fn()];
  const run = latestOnly(onError);
  run(() => Promise.reject(new Error('away')));
  run(job);
  await vi.waitFor(() => expect(onError).toHaveBeenCalledOnce());
  expect(job).not.toHaveBeenCalled();
});
