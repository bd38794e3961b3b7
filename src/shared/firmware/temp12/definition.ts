import { Failure, message } from '../../message';
import { isOneOf } from '../../pins';
import { notSettable, requireWhole } from '../assignments';
import { errorAt, warningAt, type Finding, type FirmwareDefinition } from '../definition';
import { reviewOnDisconnect } from '../profile-base';
import { reviewReference } from '../reference';
import { reviewLimits, reviewScale } from '../scale';
import { DIFFS, TERMINALS, protocol, type Terminal } from './codec';
import { isDigital, profileSchema, rangeOf, splitCondition, type Role, type Temp12Profile } from './profile';

function reviewAlarm(pin: Terminal, { channels, onReconnect }: Temp12Profile): Finding[] {
  const path = ['channels', pin, 'follows'];
  const { follows } = channels[pin];
  if (follows.length === 0) return [errorAt(path, message('temp.alarmFollowsNothing', { pin }))];
  const withoutLimit = follows
    .map(splitCondition)
    .filter(
      ([id, side]) => channels[id][side] === null || (isOneOf(TERMINALS, id) && isDigital(channels[id].role)),
    );
  return [
    ...withoutLimit.map(([channel, side]) =>
      warningAt(path, message('temp.alarmWithoutLimit', { pin, channel, side: message(`limit.${side}`) })),
    ),
    ...(onReconnect === 'restore'
      ? []
      : [warningAt(['channels', pin, 'role'], message('temp.alarmWaits', { pin }))]),
  ];
}

function reviewTerminal(pin: Terminal, profile: Temp12Profile): Finding[] {
  const setup = profile.channels[pin];
  const path = ['channels', pin];
  if (setup.role === 'alarm') return reviewAlarm(pin, profile);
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
  profileSchema,
  outputs: (profile) => withRole(profile, 'output', 'alarm'),
  switchable: (profile) => withRole(profile, 'output', 'alarm'),
  review: (profile) => [
    ...TERMINALS.flatMap((pin) => reviewTerminal(pin, profile)),
    ...DIFFS.flatMap((diff) => reviewLimits(profile.channels[diff], ['channels', diff])),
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
