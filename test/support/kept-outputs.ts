import { OutputKeeper } from '../../src/main/outputs/output-keeper';
import { parseAssignment } from '../../src/shared/firmware/assignments';
import { definitionOf } from '../../src/shared/firmware/registry';
import { FakeClock } from './fake-clock';
import { profileOf, say } from './rig';

const profiles = new Map();

/** Checking a profile takes longer than a test does, and a mutation run repeats each test hundreds of times. */
function cachedProfile(firmware, fields) {
  const key = JSON.stringify([firmware, fields]);
  if (!profiles.has(key)) profiles.set(key, profileOf(firmware, fields));
  return profiles.get(key);
}

/** A driver without a link. It has its levels where the firmware has them, and notes each write. */
class FakeDriver {
  levels = {};
  writes = [];
  /** By pin, or under "apply", the error that the next writes end with. */
  failures = {};

  constructor(profile) {
    this.hasPortPins = ['GPIO18', 'INCR3'].includes(profile.firmware);
    this.hold(profile);
  }

  hold(profile) {
    this.profile = profile;
    this.channels = definitionOf(profile.firmware).channelsOf(profile);
    if (profile.firmware !== 'PWMIO18') return;
    const outputs = Object.entries(profile.channels).filter(([, { mode }]) => mode === 'output');
    this.levels = Object.fromEntries(outputs.map(([pin, { value }]) => [pin, value ?? 0]));
  }

  prepare(levels) {
    if (this.hasPortPins) this.levels = levels;
  }

  async apply(profile, levels) {
    if (this.failures.apply) throw this.failures.apply;
    this.prepare(levels());
    this.hold(profile);
  }

  async set(assignments) {
    for (const { channel, value } of assignments) {
      this.writes.push(`${channel}=${value}`);
      if (this.failures[channel]) throw this.failures[channel];
      this.levels = { ...this.levels, [channel]: value };
    }
  }
}

/** A real keeper on a fake driver. `alarms` are the states by channel, and unknown where there is none. */
export function keptOutputs(firmware, channels, { levels, ...fields } = {}) {
  const profileWith = (each) => cachedProfile(firmware, { ...fields, channels: each });
  const driver = new FakeDriver(profileWith(channels));
  driver.levels = levels ?? driver.levels;
  const clock = new FakeClock();
  const bench = {
    driver,
    clock,
    alarms: {},
    events: [],
    mayWrite: true,
    save: async () => {},
    profileWith,
    /** The writes that `work` causes. */
    async writesOf(work) {
      driver.writes = [];
      await work();
      return driver.writes.join(' ');
    },
    arrive: (arrival) =>
      bench.writesOf(() => {
        bench.drives = keeper.restorer.prepare({ isReturn: false, mayBeAnother: false, ...arrival });
        return keeper.restorer.arrive();
      }),
    comeBack: (arrival) => bench.arrive({ isReturn: true, ...arrival }),
    read: (alarms = {}) => bench.writesOf(() => (Object.assign(bench.alarms, alarms), keeper.settle())),
    after: (ms) => ((clock.time += ms), bench.read()),
    set: (...texts) => bench.writesOf(() => keeper.set(texts.map(parseAssignment))),
    apply: (each, ...texts) =>
      bench.writesOf(() => keeper.apply(profileWith(each), texts.map(parseAssignment))),
    /** An override for 10 s, or its end if `level` is null. */
    override: (channel, level) =>
      bench.writesOf(() => {
        keeper.limits.override([{ channel, level }], 10, keeper.setups, driver.levels);
        return keeper.settle();
      }),
    answer: (restore) => bench.writesOf(() => keeper.restorer.answer(restore)),
    /** The board changes its levels by itself. */
    move: (changes) => void (driver.levels = { ...driver.levels, ...changes }),
    states: () =>
      keeper.states.map(({ channel, isOn, reason }) => `${channel} ${isOn ? 'on' : 'off'}: ${say(reason)}`),
  };
  const keeper = (bench.keeper = new OutputKeeper(driver, {
    clock,
    stateOf: (channel) => bench.alarms[channel] ?? 'unknown',
    readingOf: (channel) => bench.alarms[channel] ?? 'unknown',
    channels: () => driver.channels,
    forgetReadings: () => (bench.alarms = {}),
    mayWrite: () => bench.mayWrite,
    report: (kind, { key, params }) => bench.events.push([kind, key, params?.channels].join(' ').trim()),
    save: () => bench.save(),
  }));
  return bench;
}

/** The same, connected by hand. */
export async function connectedOutputs(...args) {
  const bench = keptOutputs(...args);
  await bench.arrive();
  return bench;
}

/** A TEMP12 terminal that follows a sensor, and one that is set by hand. */
export const heater = (fields, sensor = 'C0') => ({ role: 'alarm', follows: [`${sensor}.low`], ...fields });
export const lamp = (fields) => ({ role: 'output', ...fields });
/** The same for pins that have a mode. */
export const pump = (fields) => ({ mode: 'output', follows: ['ADC0.high'], ...fields });
export const relay = (fields) => ({ mode: 'output', ...fields });

export const temp12 = (channels, levels, fields) =>
  connectedOutputs('TEMP12', channels, { levels: { B3: 0, B4: 0, B5: 0, ...levels }, ...fields });
export const gpio18 = (channels, fields) => connectedOutputs('GPIO18', channels, fields);
export const pwmio18 = (channels, fields) => connectedOutputs('PWMIO18', channels, fields);
