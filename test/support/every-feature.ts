import { once } from 'node:events';
import { createServer } from 'node:http';
import { startBroker } from './broker';
import { expect, request } from './ui';

const ADDED_CHANNELS = {
  GPIO18: {
    B1: { thermostat: { sensor: 'ADC2', onAt: 40, offAt: 60 } },
    F1: { formula: 'ADC0 - ADC1', name: 'Voltage drop', unit: 'V', high: -100 },
  },
  TEMP12: { F1: { formula: 'C2 - C3', name: 'Spread', unit: 'K' } },
};

/** Gives an app started with --demo every service, a running recording, formulas, a rule and an open alarm. */
export async function switchEverythingOn(bench, page) {
  const must = async (method, input = {}) => {
    const outcome = await request(page, method, input);
    expect(outcome.reason).toBeUndefined();
    return outcome.value;
  };
  const receiver = createServer((_, response) => response.end());
  bench.onDispose(() => receiver.close());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${receiver.address().port}`;
  const services = {
    continuous: { isOn: true },
    mqtt: { url: (await startBroker(bench)).url },
    webhook: { url: `${url}/alarms`, remindMinutes: 30 },
    heartbeat: { url: `${url}/pulse` },
    network: { isOn: true, host: '127.0.0.1', port: 0 },
  };
  for (const [service, changes] of Object.entries(services)) await must('setService', { service, changes });
  for (const [firmware, added] of Object.entries(ADDED_CHANNELS)) {
    const board = await must('find', { id: `${firmware.toLowerCase()}-demo` });
    const profile = await must('readProfile', { board });
    for (const [id, setup] of Object.entries(added))
      profile.channels[id] = { ...profile.channels[id], ...setup };
    await must('apply', { board, profile });
  }
  // Two recordings of fast boards would take the time that the layouts need.
  for (const id of ['gpio18-demo', 'incr3-demo'])
    await must('setRate', { board: await must('find', { id }), rate: 2 });
  await must('startRecording');
}
