import { createRig } from './rig';

// Boards whose inputs stand still at known values, so that any other value in a sample is a wrong one.
// The values are worked out here, not read from the host.

const VOLTS = { C0: 2.5, C1: 1, C2: 0.01, C3: 4.99, C4: 3.3, C5: 0.02, D2: 5, D3: 0 };
const ADC = { ADC0: 2.502, ADC1: 1.002, ADC2: 0.01, ADC3: 4.99, ADC4: 3.299, ADC5: 0.02 };

const SCENES = {
  GPIO18: {
    profile: {
      channels: { B0: { mode: 'output', level: 1 }, B1: { mode: 'output' }, D7: { mode: 'pullup' } },
    },
    arrange: (chip) => (chip.terminals.volts = VOLTS),
    expected: {
      B0: 1,
      B1: 0,
      B2: 0,
      B3: 0,
      B4: 0,
      B5: 0,
      C0: 0,
      C1: 0,
      C2: 0,
      C3: 1,
      C4: 1,
      C5: 0,
      D2: 1,
      D3: 0,
      D4: 0,
      D5: 0,
      D6: 0,
      D7: 1,
      ...ADC,
    },
  },
  PWMIO18: {
    arrange: (chip) => (chip.terminals.volts = VOLTS),
    expected: {
      B0: 0,
      B1: 0,
      B2: 78,
      B3: 1,
      B4: 20,
      B5: 1,
      C0: 128,
      C1: 51,
      C2: 0,
      C3: 255,
      C4: 168,
      C5: 1,
      D2: 128,
      D3: 0,
      D4: 1,
      D5: 1,
      D6: 1,
      D7: 1,
      ...ADC,
    },
  },
  TEMP12: {
    arrange(chip) {
      chip.channels.forEach((channel, index) =>
        Object.assign(channel, { celsius: 10 + 1.5 * index, volts: 5 }),
      );
    },
    expected: {
      B0: 10,
      B1: 11.5,
      B2: 13,
      B3: 1,
      B4: 0,
      B5: 0,
      C0: 19,
      C1: 20.5,
      C2: 22,
      C3: 23.5,
      C4: 5,
      C5: 5,
      DIFF1: -1.5,
      DIFF2: -3,
      DIFF3: -4.5,
      DIFF4: 0,
    },
  },
  INCR3: {
    arrange(chip, sim) {
      sim.resetsOnOpening = false;
      chip.terminals.volts = VOLTS;
      chip.encoders.forEach((encoder, index) => {
        encoder.shaft = 1;
        encoder.catchUp(0);
        Object.assign(encoder, {
          position: [0x01020304, -77, 900][index],
          revolutions: [0, 0x0506, 0xfffe][index],
        });
      });
    },
    expected: {
      B0: 1,
      B3: 1,
      D2: 1,
      D3: 0,
      POS1: 0x01020304,
      POS2: -77,
      POS3: 900,
      REV1: 0,
      REV2: 0x0506,
      REV3: -2,
    },
  },
};

export const FIRMWARES = Object.keys(SCENES);

export function stillRig(firmware, { profile = {}, ...options } = {}) {
  const scene = SCENES[firmware];
  const rig = createRig(firmware, {
    profile: { onReconnect: 'restore', ...scene.profile, ...profile },
    ...options,
  });
  scene.arrange(rig.chip, rig.sim);
  rig.expected = { ...scene.expected };
  rig.wrongSamples = () =>
    rig.samples.filter(({ values }) =>
      Object.entries(rig.expected).some(([id, value]) => values[id] !== value),
    );
  return rig;
}
