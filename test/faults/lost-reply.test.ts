import { expect, test } from 'vitest';
import { saveToEeprom } from '../../src/main/outputs/commands';
import { testFault } from '../support/one-fault';
import { refusalOf } from '../support/rig';
import { stillRig } from '../support/still-life';

testFault('a missing reply', 'reply', () => ({ kind: 'lost-reply' }));

test('a pulse whose reply was lost is not fired again, and the doubt is reported', async () => {
  const rig = await stillRig('PWMIO18').connect();
  rig.sim.faults.push({ kind: 'lost-reply', command: 'S' });
  expect(await refusalOf(rig.act('fire', 'B4'))).toContain('not known whether B4 fired');
  await rig.clock.pass(3000);
  expect(rig.chip.fired).toEqual({ B4: 1 });
});

test('a counter load whose reply was lost is not sent again, and reading back settles it', async () => {
  const rig = await stillRig('INCR3').connect();
  rig.sim.faults.push({ kind: 'lost-reply', command: 'G' });
  await rig.set('POS1=-500');
  expect(rig.sent('G')).toEqual(['470cfeffff']);
});

test('an EEPROM save whose reply was lost is neither repeated nor followed by a load', async () => {
  const rig = await stillRig('PWMIO18').connect();
  await rig.set('B0=1');
  rig.sim.faults.push({ kind: 'lost-reply', command: 'Y' });
  const saving = rig.clock.finish(saveToEeprom(rig.board, rig.board.driver.profile, rig.backUp));
  await expect(saving).rejects.toThrow('pwm.saveUnconfirmed');
  expect([rig.chip.eepromWrites, rig.chip.eeprom.status[0], rig.sent('X')]).toEqual([1, 1, []]);
});
