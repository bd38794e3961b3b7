import { describe, expect, test } from 'vitest';
import { ChannelWatch } from './channel-watch';

const LEVEL = { kind: 'level' };
const watchOf = (fields, standing) => new ChannelWatch({ id: 'T', kind: 'number', ...fields }, 0, standing);

/** The alarms after each reading. The readings are a second apart. */
function alarmsAfter(watch, readings) {
  return readings.map((value, index) => {
    watch.take(value, undefined, 1000 * index, true);
    return watch.alarms(true, 1000 * index).join();
  });
}

describe('limits', () => {
  test.each([
    ['HIGH has a band on each side', { high: 9, hysteresis: 1 }, [10, 11, 8, 7], ['', 'high', 'high', '']],
    ['LOW mirrors HIGH', { low: 9, hysteresis: 1 }, [8, 7, 10, 11], ['', 'low', 'low', '']],
    ['the default band is two steps', { high: 9, resolution: 0.5 }, [10, 10.1], ['', 'high']],
    ['a crossing must last for the delay', { high: 9, delaySeconds: 2 }, [10, 10, 10], ['', '', 'high']],
    ['binary noise is no crossing', { high: 0.15, hysteresis: 0.15 }, [0.1 + 0.2], ['']],
    ['an alarm stays open while its reading is missing', { high: 9 }, [10, NaN], ['high', 'high']],
    ['they are in the shown unit', { high: 9, shown: { factor: 2, offset: 0, decimals: 0 } }, [5], ['high']],
    ['a door alarms at HIGH', { ...LEVEL, alarmWhen: 'high', hysteresis: 5 }, [0, 1, 0], ['', 'high', '']],
    ['a float switch alarms at LOW', { ...LEVEL, alarmWhen: 'low' }, [1, 0, 1], ['', 'low', '']],
  ])('%s', (_, fields, readings, expected) => {
    expect(alarmsAfter(watchOf(fields), readings)).toEqual(expected);
  });

  test.each([
    [{ high: 0 }, { high: undefined }],
    [{ ...LEVEL, alarmWhen: 'high' }, { alarmWhen: 'low' }],
  ])('removing %j ends its alarm, and putting it back does not revive it', (fields, edit) => {
    const watch = watchOf(fields);
    const { channel } = watch;
    alarmsAfter(watch, [1]);
    watch.channel = { ...channel, ...edit };
    expect(watch.alarms(true, 0)).toEqual([]);
    alarmsAfter(watch, [1]);
    watch.channel = channel;
    expect(watch.alarms(true, 0)).toEqual([]);
  });

  test('a reading that has not settled is not judged', () => {
    const watch = watchOf({ high: 50 });
    watch.take(85, 'unsettled', 0, true);
    expect([watch.alarms(true, 0), watch.stateOf('high', 0)]).toEqual([[], 'unknown']);
  });

  test.each(['high', 'low', 'board-high', 'board-low', 'missing', 'dropouts'])(
    'a "%s" alarm outlasts a restart',
    (kind) => expect(watchOf({ high: 9, low: 1 }, [kind]).alarms(true, 0)).toEqual([kind]),
  );
});

describe('what a following output goes by', () => {
  test.each([
    ['a limit that is crossed', { high: 0 }, true],
    ['a limit that is not crossed', { high: 9 }, false],
    ['a number without that limit', {}, false],
    ['a level without alarmWhen', LEVEL, 'missing'],
    ['a level with alarmWhen', { ...LEVEL, alarmWhen: 'high' }, true],
  ])('%s', (_, fields, state) => {
    const watch = watchOf(fields);
    expect(watch.stateOf('high', 0)).toBe('unknown');
    watch.take(1, undefined, 0, true);
    expect(watch.stateOf('high', 300)).toBe(state);
  });

  test.each([
    [{ ...LEVEL, high: 0 }, NaN],
    [{ ...LEVEL, low: 0 }, NaN],
    [{ alarmWhen: 'high' }, NaN],
    [{ ...LEVEL, high: 0, alarmWhen: 'high' }, 1],
    [{ high: 0, alarmWhen: 'high' }, 1],
    [LEVEL, 1],
  ])('a level is no reading for a limit, nor a number for alarmWhen: %j', (fields, value) => {
    const watch = watchOf(fields);
    watch.take(1, undefined, 0, true);
    expect(watch.value).toBe(value);
  });

  test('a reading is missing once it has been away for 0.3 s', () => {
    const watch = watchOf({ high: 0 });
    watch.take(1, undefined, 0, true);
    watch.take(NaN, undefined, 1000, false);
    watch.take(NaN, undefined, 1200, false);
    expect([watch.stateOf('high', 1299), watch.stateOf('high', 1300)]).toEqual([true, 'missing']);
    watch.take(1, undefined, 1400, true);
    expect(watch.stateOf('high', 1400)).toBe(true);
  });

  test('only a fresh reading counts after a return, while the alarm itself stays', () => {
    const watch = watchOf({ high: 0 });
    watch.take(1, undefined, 0, true);
    watch.forgetReading();
    expect([watch.stateOf('high', 0), watch.alarms(true, 0)]).toEqual(['unknown', ['high']]);
    watch.take(1, undefined, 0, false);
    expect(watch.stateOf('high', 0)).toBe('unknown');
  });

  test("the board's own alarm stands in only where the PC has no limit", () => {
    const plain = watchOf({}, ['board-high']);
    expect([plain.hasBoardAlarm, plain.stateOf('high', 0)]).toEqual([true, 'unknown']);
    const limited = watchOf({ high: 9 });
    expect(limited.hasBoardAlarm).toBe(false);
    for (const watch of [plain, limited]) watch.take(NaN, 'high', 0, true);
    expect([plain.stateOf('high', 300), plain.stateOf('low', 300)]).toEqual([true, false]);
    expect([limited.stateOf('high', 0), limited.stateOf('high', 300)]).toEqual(['unknown', 'missing']);
  });
});

describe('failures', () => {
  test('"no reading" is raised for a wanted channel, and ends only with a reading', () => {
    const watch = watchOf({ high: 9 });
    watch.restartSilence(1000);
    watch.checkSilence(5999, 5000);
    expect(watch.alarms(true, 5999)).toEqual([]);
    watch.checkSilence(6000, 5000);
    watch.restartSilence(6000);
    watch.checkSilence(6000, 5000);
    expect([watch.alarms(true, 6000), watch.alarms(false, 6000)]).toEqual([['missing'], []]);
    expect(watch.stateOf('high', 6000)).toBe('missing');
    watch.take(1, undefined, 7000, true);
    expect(watch.alarms(true, 7000)).toEqual([]);
  });

  test.each([
    ['three gaps of 0.3 s are dropouts', 300, undefined, ['dropouts']],
    ['shorter gaps are not', 299, undefined, []],
    ["the board's own alarms are not", 300, 'high', ['board-high']],
  ])('%s', (_, gapMs, remark, expected) => {
    const watch = watchOf({ high: 9 });
    for (const start of [1000, 2000]) {
      watch.take(NaN, remark, start, true);
      watch.take(1, undefined, start + gapMs, true);
    }
    watch.take(NaN, remark, 3000, true);
    watch.checkSilence(3000 + gapMs, 5000);
    expect(watch.alarms(true, 3300)).toEqual(expected);
    expect(watch.alarms(false, 3300)).not.toContain('dropouts');
  });
});
