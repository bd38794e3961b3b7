import { ADCS, PINS, isOneOf } from '../../pins';
import { notSettable, requireWhole } from '../assignments';
import type { FirmwareDefinition } from '../definition';
import { withOutputs } from '../pin-setup';
import { reviewOnDisconnect } from '../profile-base';
import { reviewRemote } from '../remote';
import { inputOf, reviewReference } from '../reference';
import { reviewScale } from '../scale';
import { protocol } from './codec';
import { channelsOf, profileSchema, type Gpio18Profile } from './profile';

const outputs = ({ channels }: Gpio18Profile): string[] =>
  PINS.filter((pin) => channels[pin].mode === 'output');

export const gpio18: FirmwareDefinition<Gpio18Profile> = {
  protocol,
  defaultRate: 150,
  configuresBoard: false,
  charted: ['ADC0', 'ADC1', 'ADC2', 'D2', 'D3'],
  profileSchema,
  channelsOf,
  outputs,
  switchable: outputs,
  controls: (profile) => outputs(profile).map((id) => ({ id })),
  review: (profile) => [
    ...reviewReference(profile.reference, ['reference']),
    ...ADCS.flatMap((id) => reviewScale(profile.channels[id], ['channels', id], inputOf(profile.reference))),
    ...reviewRemote(gpio18, profile),
    ...reviewOnDisconnect(profile.onDisconnect, outputs(profile)),
  ],
  checkAssignment(assignment) {
    if (!isOneOf(PINS, assignment.channel)) throw notSettable(assignment.channel, 'B0-B5, C0-C5, D2-D7');
    requireWhole(assignment, 0, 1);
  },
  profileForSet: (profile, assignments) => ({
    ...profile,
    channels: withOutputs(profile.channels, assignments),
  }),
};
