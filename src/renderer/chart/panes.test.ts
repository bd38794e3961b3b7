import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeLabels } from './labels';
import { domainWithLimits, limitsOf, passesLimit, withLimitsDrawn } from './limits';
import { MAX_TRACES, PALETTES, linesOf } from './lines';
import { MARK_ROW, TITLE_ROW, groupsOf, leastHeight, panesOf } from './panes';

const linesFor = (...traces) =>
  linesOf(
    traces.map(([board, id, unit, more], index) => ({
      key: `${index}`,
      board,
      channel: {
        id,
        name: '',
        unit: unit ?? '',
        kind: unit === undefined ? 'level' : 'number',
        decimals: 1,
        ...more,
      },
    })),
    PALETTES.light,
  );

test('each unit gets a pane, and the lanes of each board one with its name', () => {
  const lines = linesFor(['A', 'B0'], ['A', 'ADC0', 'V'], ['B', 'B0'], ['B', 'C0', '°C'], ['B', 'C1', 'V']);
  expect(groupsOf(lines).map((group) => [group.unit ?? group.board, group.lines.length])).toEqual([
    ['V', 2],
    ['°C', 1],
    ['A', 1],
    ['B', 1],
  ]);
});

test('panes keep clear of each other and of their titles, and stay in their box', () => {
  const trace = fc.tuple(
    fc.constantFrom('A', 'B'),
    fc.constant('B0'),
    fc.constantFrom(undefined, '', 'V', '%', 'mm'),
  );
  fc.assert(
    fc.property(fc.array(trace, { maxLength: MAX_TRACES }), fc.nat(2000), (traces, spare) => {
      const groups = groupsOf(linesFor(...traces));
      const height = leastHeight(groups) + spare;
      let bottom = MARK_ROW;
      for (const pane of panesOf(groups, height)) {
        expect(pane.top - bottom).toBeGreaterThanOrEqual(
          pane.unit !== undefined || pane.board ? TITLE_ROW : 1,
        );
        bottom = pane.top + pane.height;
      }
      expect(bottom).toBeLessThanOrEqual(height);
    }),
  );
});

test('no two traces share a colour or a label', () => {
  for (const { traces } of Object.values(PALETTES)) expect(new Set(traces).size).toBe(MAX_TRACES);
  const lines = linesFor(['A', 'C0', 'V'], ['A', 'C0', '%'], ['A', 'C0', '%'], ['B', 'C0', 'V']);
  expect(lines.map(({ label }) => label)).toEqual(['A: C0 [V]', 'A: C0 [%]', 'A: C0 [%] (2)', 'B: C0']);
});

test('a near limit is in the scale, and a distant one does not flatten the data', () => {
  const lines = linesFor(['A', 'B0', '°C', { high: 900, low: 17 }], ['A', 'B1', '°C', { high: 900 }]);
  const [low, high] = domainWithLimits([18, 22], lines, [lines[0].key]);
  expect([low < 17, high < 25]).toEqual([true, true]);
  expect(limitsOf(lines).map(({ value, lines: { length } }) => [value, length])).toEqual([
    [900, 2],
    [17, 1],
  ]);
});

test('limits are drawn, and widen the scale, only for a trace that is alone or stands out', () => {
  const lines = linesFor(['A', 'B0', '°C', { low: 10 }], ['A', 'B1', '°C', { high: 50 }]);
  expect(withLimitsDrawn(lines, [])).toEqual([]);
  expect(withLimitsDrawn(lines, [lines[1].key])).toEqual([lines[1]]);
  expect(withLimitsDrawn([lines[0]], [])).toEqual([lines[0]]);
  expect(domainWithLimits([20, 40], lines, [])[1]).toBeLessThan(50);
  expect(domainWithLimits([20, 40], lines, [lines[1].key])[1]).toBeGreaterThanOrEqual(50);
  expect([[20, 50], [20, 51], []].map((values) => passesLimit(lines[1], values))).toEqual([
    false,
    true,
    false,
  ]);
});

test('labels neither overlap nor leave their row, and the most important one always shows', () => {
  const label = fc.tuple(fc.nat(300), fc.integer({ min: 5, max: 400 }));
  fc.assert(
    fc.property(fc.array(label, { minLength: 1, maxLength: 30 }), (labels) => {
      const places = placeLabels(
        labels.map(([x]) => x),
        300,
        (index) => labels[index][1],
      );
      expect(places[0]).toBeDefined();
      let end = 0;
      for (const { left, width } of places.filter(Boolean).sort((a, b) => a.left - b.left)) {
        expect(left).toBeGreaterThanOrEqual(end);
        end = left + width;
      }
      expect(end).toBeLessThanOrEqual(300);
    }),
  );
});
