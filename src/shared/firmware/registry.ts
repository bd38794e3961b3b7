import { Failure } from '../message';
import { isOneOf, recordOf } from '../pins';
import { withFormulas } from '../signals/formula-channels';
import { reviewFormulas, sumIdsOf } from '../signals/formula-check';
import { isFormulaId } from '../signals/formula-fields';
import { notSettable, requireMeterReading } from './assignments';
import type { FirmwareDefinition } from './definition';
import { gpio18 } from './gpio18/definition';
import { incr3 } from './incr3/definition';
import { pwmio18 } from './pwmio18/definition';
import { reviewAlarms } from './review-alarms';
import { temp12 } from './temp12/definition';

const FIRMWARES = { GPIO18: gpio18, PWMIO18: pwmio18, TEMP12: temp12, INCR3: incr3 };

export type FirmwareName = keyof typeof FIRMWARES;
export type ProfileOf<F extends FirmwareName> = ReturnType<(typeof FIRMWARES)[F]['profileSchema']['parse']>;
export type Profile = ProfileOf<FirmwareName>;

export const FIRMWARE_NAMES = Object.keys(FIRMWARES) as [FirmwareName, ...FirmwareName[]];

/** Adds what runs on the PC, and so is the same for every firmware. */
function completed(own: FirmwareDefinition<Profile>): FirmwareDefinition<Profile> {
  const channelsOf: typeof own.channelsOf = (profile) => withFormulas(own.channelsOf(profile), profile);
  return {
    ...own,
    channelsOf,
    checkAssignment(assignment, profile) {
      if (!isFormulaId(assignment.channel)) return own.checkAssignment(assignment, profile);
      const sums = sumIdsOf(profile);
      if (sums.includes(assignment.channel)) return requireMeterReading(assignment);
      const settable = [...own.controls(profile).map(({ id }) => id), ...(own.sums ?? []), ...sums];
      throw notSettable(assignment.channel, settable.join(', ') || '–');
    },
    review: (profile) => [
      ...own.review(profile),
      ...reviewFormulas(profile, own.channelsOf(profile)),
      ...reviewAlarms(profile, channelsOf(profile)),
    ],
  };
}

const DEFINITIONS = recordOf(FIRMWARE_NAMES, (firmware) => completed(FIRMWARES[firmware]));

export function definitionOf(firmware: FirmwareName): FirmwareDefinition<Profile> {
  return DEFINITIONS[firmware];
}

export function defaultProfile<F extends FirmwareName>(firmware: F): ProfileOf<F> {
  return definitionOf(firmware).profileSchema.parse({ version: 1, firmware }) as ProfileOf<F>;
}

export function parseFirmwareName(typed: string): FirmwareName {
  const name = typed.trim().toUpperCase();
  if (isOneOf(FIRMWARE_NAMES, name)) return name;
  throw new Failure('firmware.unknown', { name: typed.slice(0, 40), known: FIRMWARE_NAMES.join(', ') });
}
