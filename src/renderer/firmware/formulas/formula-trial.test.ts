import { expect, test } from 'vitest';
import { levelChannel } from '../../../shared/channels';
import { SampleRing } from '../../../shared/sample-ring';
import { withFormulas } from '../../../shared/signals/formula-channels';
import { FormulaTrial, losesSum } from './formula-trial';

const profileOf = (...texts) => ({
  channels: Object.fromEntries(texts.map((formula, index) => [`F${index + 1}`, { formula }])),
});
const own = [levelChannel('D2', '')];
const inForce = profileOf('count(D2)', 'F1 * 2');
const channels = withFormulas(own, inForce);

function ringWith(...rows) {
  const ring = new SampleRing(channels, 0.01);
  ring.append(Float64Array.from(rows.flat()));
  return ring;
}

test('a new formula works on the real sums', () => {
  const trial = new FormulaTrial(profileOf('count(D2)', 'F1 * 2', 'F2 + 1'), inForce, channels);
  const ring = ringWith([0, 0, 500, 1000]);
  expect(['F1', 'F3'].map((id) => trial.valueOf(id, ring))).toEqual([500, 1001]);
});

test('a changed formula sees each new sample once, and passes on to those that use it', () => {
  const trial = new FormulaTrial(profileOf('integral(D2)', 'F1 * 2'), inForce, channels);
  const ring = ringWith([0, 1, 500, 1000], [1000, 1, 500, 1000]);
  expect(trial.valueOf('F2', ring)).toBe(0);
  ring.append(Float64Array.of(2000, 1, 500, 1000, 3000, 1, 500, 1000));
  expect([trial.valueOf('F2', ring), trial.valueOf('F2', ring)]).toEqual([4, 4]);
});

test('a sum is lost when its input changes or its formula goes, not when it is scaled', () => {
  const drafts = [profileOf('count(not D2)'), profileOf(), profileOf('count(D2) / 10')];
  expect(drafts.map((draft) => losesSum('F1', draft, inForce, own))).toEqual([true, true, false]);
});
