import { Failure, message } from '../../message';
import { isOneOf } from '../../pins';
import { notSettable, requireWhole } from '../assignments';
import { errorAt, type Finding, type FirmwareDefinition } from '../definition';
import { reviewOnDisconnect } from '../profile-base';
import { reviewRemote } from '../remote';
import { reviewReference } from '../reference';
import { reviewScale } from '../scale';
import { DIFFS, TERMINALS, protocol, type Terminal } from './codec';
import { isDigital, profileSchema, type Role, type Temp12Profile } from './profile';
import { channelsOf } from './readings';
import { rangeOf } from './sensors';

function reviewTerminal(pin: Terminal, profile: Temp12Profile): Finding[] {
  const setup = profile.channels[pin];
  const path = ['channels', pin];
  if (setup.role === 'alarm' && setup.follows.length === 0)
    return [errorAt([...path, 'follows'], message('temp.alarmFollowsNothing', { pin }))];
  if (isDigital(setup.role)) return [];
  if (setup.role === 'adc' && !pin.startsWith('C')) {
    return [errorAt([...path, 'role'], message('temp.adcOnPortC', { pin }))];
  }
  const onReference = setup.role === 'adc' ? reviewReference(setup.reference, [...path, 'reference']) : [];
  return [...onReference, ...reviewScale(setup, path, rangeOf(setup))];
}

const withRole = ({ channels }: Temp12Profile, ...roles: Role[]): Terminal[] =>
  TERMINALS.filter((pin) => roles.includes(channels[pin].role));

export const temp12: FirmwareDefinition<Temp12Profile> = {
  protocol,
  defaultRate: 2,
  configuresBoard: false,
  charted: ['B0', 'C0', 'C1'],
  chartsTemperatures: true,
  profileSchema,
  channelsOf,
  outputs: (profile) => withRole(profile, 'output', 'alarm'),
  switchable: (profile) => withRole(profile, 'output', 'alarm'),
  controls: (profile) => withRole(profile, 'auto', 'output').map((id) => ({ id })),
  differences: DIFFS,
  review: (profile) => [
    ...TERMINALS.flatMap((pin) => reviewTerminal(pin, profile)),
    ...reviewRemote(temp12, profile),
    ...reviewOnDisconnect(profile.onDisconnect, withRole(profile, 'auto', 'output', 'alarm')),
  ],
  describeValue: (path, value) =>
    path.at(-1) === 'role' ? message(`temp.role.${value as Role}`) : undefined,
  checkAssignment(assignment, profile) {
    const { channel } = assignment;
    if (!isOneOf(TERMINALS, channel)) throw notSettable(channel, 'B0-B5, C0-C5');
    requireWhole(assignment, 0, 1);
    if (!withRole(profile, 'auto', 'output').includes(channel)) {
      throw new Failure('temp.roleNotOutput', {
        channel,
        role: message(`temp.role.${profile.channels[channel].role}`),
      });
    }
  },
};
