import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { createRig } from '../../../test/support/rig';
import { definitionOf } from '../../shared/firmware/registry';
import { parseProfile } from '../../shared/profile/parse';

const page = readFileSync(new URL('../../../docs/recipes.md', import.meta.url), 'utf8');
const recipes = [...page.matchAll(/^## (.+)$[^]*?```json\n([^]*?)```/gm)].map(([, title, text]) => [
  title,
  text,
]);
const alarmsOf = (rig) => rig.board.openAlarms.map(({ side }) => side);

/** By title. `after` sets the terminals' volts, lets seconds pass, and gives the last sample. */
const TRIALS = {
  async 'Read an NTC'(rig, after) {
    expect((await after({ C0: 2.5 })).ADC0).toBeCloseTo(25, 0);
    expect((await after({ C0: 5 }, 6)).ADC0).toBeNaN();
    expect(alarmsOf(rig)).toEqual(['missing']);
  },
  async 'Notice a broken 4-20 mA loop'(rig, after) {
    expect((await after({ C1: 0.012 * 220 })).ADC1).toBeCloseTo(5, 1);
    await after({ C1: 0 }, 5.2);
    expect(alarmsOf(rig)).toEqual(['missing']);
  },
  async 'Count door openings'(rig, after) {
    for (const D2 of [0, 5, 0, 5, 0, 5]) await after({ D2 }, 0.3);
    expect((await after({ D2: 0 })).F1).toBe(3);
  },
  async "Sum a pump's hours"(rig, after) {
    await after({ D3: 0 }, 360);
    expect((await after({ D3: 5 }, 60)).F1).toBeCloseTo(0.1, 3);
  },
  async 'Switch a light at 06:00'(rig, after) {
    expect([(await after({}, 50)).B0, (await after({}, 12)).B0]).toEqual([0, 1]);
  },
  async 'Run a heater'(rig, after) {
    const heaterAt = async (celsius) => {
      rig.chip.channels[6].celsius = celsius;
      return (await after({}, 6)).B5;
    };
    expect([await heaterAt(17), await heaterAt(21), alarmsOf(rig)]).toEqual([1, 0, []]);
    await after({}, 60);
    expect([await heaterAt(17), await heaterAt(null), alarmsOf(rig)]).toEqual([1, 0, ['missing']]);
  },
};

afterEach(() => void vi.unstubAllEnvs());

test('every recipe is tried', () => expect(recipes.map(([title]) => title)).toEqual(Object.keys(TRIALS)));

test.each(recipes)('%s', async (title, text) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  const profile = parseProfile(text, title);
  expect(definitionOf(profile.firmware).review(profile)).toEqual([]);
  const rig = createRig(profile.firmware, { profile });
  rig.clock.epoch = Date.parse('2026-12-24T05:59+01:00');
  const feed = (volts) => rig.chip.terminals && (rig.chip.terminals.volts = volts);
  feed({ D2: 0 });
  await rig.connect();
  await TRIALS[title](rig, async (volts, seconds = 2) => {
    feed(volts);
    await rig.clock.pass(1000 * seconds);
    return rig.last;
  });
});
