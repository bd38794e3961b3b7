import gpio18 from '../../../examples/gpio18.json';
import incr3 from '../../../examples/incr3.json';
import temp12 from '../../../examples/temp12.json';
import { defaultProfile, type FirmwareName, type Profile } from '../../shared/firmware/registry';
import { validateProfile } from '../../shared/profile/parse';

const EXAMPLES = [gpio18, incr3, temp12];

/** What a simulated board starts with. A board that keeps its own settings needs none. */
export function exampleProfile(firmware: FirmwareName): Profile {
  const example = EXAMPLES.find((candidate) => candidate.firmware === firmware);
  return example ? validateProfile(example, firmware) : defaultProfile(firmware);
}
