import { describe, expect, test } from 'vitest';
import { definitionOf } from './firmware/registry';
import { changesBetween, withEdits } from './profile/changes';
import { leftOnByDisconnecting, reviewUnwatched, withSafeDefaults } from './unwatched-outputs';

const SCENES = {
  GPIO18: { pin: 'B1', follows: ['ADC0.high'], output: { mode: 'output' }, input: { mode: 'input' } },
  INCR3: { pin: 'D4', follows: ['POS1.high'], output: { mode: 'output' }, input: { mode: 'input' } },
  PWMIO18: { pin: 'B0', follows: ['ADC0.high'], output: { mode: 'output' }, input: { mode: 'input' } },
  TEMP12: { pin: 'B5', follows: ['B0.high'], output: { role: 'output' }, input: { role: 'input' } },
};

describe.each(Object.keys(SCENES))('%s', (firmware) => {
  const { pin, follows, output, input } = SCENES[firmware];
  const { profileSchema, channelsOf } = definitionOf(firmware);
  const rule = { ...output, follows, ...(output.role && { role: 'alarm' }) };
  const noRule = { ...output, follows: output.role ? [] : undefined };
  const profileWith = (setup, parkAt) =>
    profileSchema.parse({
      version: 1,
      firmware,
      channels: { [pin]: setup },
      onDisconnect: parkAt === undefined ? {} : { [pin]: parkAt },
    });
  const edited = (inForce, ...steps) =>
    steps.reduce((before, step) => {
      const edits = Object.entries(step).map(([key, value]) => ({ path: ['channels', pin, key], value }));
      return withSafeDefaults(inForce, before, withEdits(before, edits));
    }, inForce);
  const safetyOf = (profile) => [profile.channels[pin].whenMissing, profile.onDisconnect[pin]];

  test('a new rule starts with off, at the level that the polarity gives', () => {
    expect(safetyOf(edited(profileWith(output), rule))).toEqual(['off', 0]);
    expect(safetyOf(edited(profileWith(output, 1), rule))).toEqual(['off', 0]);
    expect(safetyOf(edited(profileWith(input), rule, { activeLow: true }))).toEqual(['off', 1]);
    expect(safetyOf(edited(profileWith(output), { activeLow: true }, rule))).toEqual(['off', 1]);
    expect(safetyOf(edited(profileWith(output), { whenMissing: 'on' }, rule))).toEqual(['on', 0]);
    expect(safetyOf(edited(profileWith(output), rule, { whenMissing: 'hold' }))).toEqual(['hold', 0]);
  });

  const thermostat = { sensor: follows[0].split('.')[0], onAt: 1, offAt: 2 };
  const schedule = [{ from: '06:00', to: '22:00' }];
  const heater = { ...noRule, thermostat };
  const timer = { ...noRule, thermostat: undefined, schedule };

  test('a new thermostat or timer goes off when nobody watches, with nothing to warn of', () => {
    for (const step of [heater, timer]) {
      const profile = edited(profileWith(output), step);
      expect(profile.onDisconnect).toEqual({ [pin]: 0 });
      expect(reviewUnwatched(profile)).toEqual([]);
    }
    expect(safetyOf(edited(profileWith({ ...rule, whenMissing: 'on' }, 0), heater))).toEqual(['off', 0]);
    expect(safetyOf(edited(profileWith(output), timer, { ...heater, schedule: undefined }))).toEqual([
      'off',
      0,
    ]);
    expect(edited(profileWith(output), heater, timer).channels[pin].whenMissing).not.toBe('off');
  });

  test('a thermostat needs no level for disconnecting, but the rule that replaces it gets one', () => {
    const profile = profileWith(heater);
    const outputs = [{ channel: pin, isOn: true }];
    expect(reviewUnwatched(profile)).toEqual([]);
    expect(leftOnByDisconnecting({ profile, channels: channelsOf(profile), outputs })).toEqual([]);
    expect(edited(profile, timer).onDisconnect).toEqual({ [pin]: 0 });
    expect(edited(profile, { thermostat: undefined }, rule).onDisconnect).toEqual({ [pin]: 0 });
  });

  test('the times of a rule that is taken away do not become a timer', () => {
    expect(edited(profileWith({ ...rule, schedule }), noRule).channels[pin].schedule).toBeUndefined();
    expect(edited(profileWith(heater), timer).channels[pin].schedule).toEqual(schedule);
  });

  test('taking an edit back leaves no change behind', () => {
    for (const [inForce, ...steps] of [
      [profileWith(output), rule, noRule],
      [profileWith(rule), noRule, rule],
      [profileWith(output), heater, timer, { schedule: undefined }],
      [profileWith({ ...rule, whenMissing: 'on' }, 1), input, rule],
    ])
      expect(changesBetween(inForce, edited(inForce, ...steps))).toEqual([]);
  });

  test('a pin that is no longer an output has no level for disconnecting', () => {
    expect(edited(profileWith(rule, 0), input).onDisconnect).toEqual({});
  });

  test('a HIGH for disconnecting stays when it turns out to mean off', () => {
    expect(edited(profileWith(rule, 1), { activeLow: true }).onDisconnect).toEqual({ [pin]: 1 });
  });

  test('a rule that can leave its output on is warned of', () => {
    const warnings = (...args) => reviewUnwatched(profileWith(...args)).map(({ message }) => message.key);
    expect(warnings(rule)).toEqual(['output.staysOnMissing', 'output.staysOnUnwatched']);
    expect(warnings({ ...rule, whenMissing: 'off', activeLow: true }, 0)).toEqual([
      'output.staysOnUnwatched',
    ]);
    expect(warnings({ ...rule, whenMissing: 'off' }, 0)).toEqual([]);
    expect(warnings(output)).toEqual([]);
  });

  test('disconnecting leaves on what is on and not parked, and what is parked on', () => {
    const leftOn = (isOn, ...args) => {
      const profile = profileWith(...args);
      const outputs = [{ channel: pin, isOn }];
      return leftOnByDisconnecting({ profile, channels: channelsOf(profile), outputs });
    };
    expect([leftOn(true, rule), leftOn(false, rule, 1)]).toEqual([[pin], [pin]]);
    expect([leftOn(false, rule), leftOn(true, rule, 0), leftOn(true, output)]).toEqual([[], [], []]);
    expect(leftOn(true, { ...rule, activeLow: true }, 1)).toEqual([]);
  });
});

test('the role "Alarm output" brings the defaults before any alarm is ticked', () => {
  const before = definitionOf('TEMP12').profileSchema.parse({ version: 1, firmware: 'TEMP12' });
  const after = withEdits(before, [{ path: ['channels', 'B5', 'role'], value: 'alarm' }]);
  expect(withSafeDefaults(before, before, after)).toMatchObject({
    channels: { B5: { whenMissing: 'off' } },
    onDisconnect: { B5: 0 },
  });
});
