import { message } from '../../message';
import { PORT_D, isOneOf } from '../../pins';
import { joined } from '../../words';
import { requireWhole } from '../assignments';
import type { FirmwareDefinition } from '../definition';
import { withOutputs } from '../pin-setup';
import { reviewOnDisconnect } from '../profile-base';
import { reviewRemote } from '../remote';
import { axisName, fieldKey } from './axis-name';
import { protocol } from './codec';
import { counterControls, counterLoadOf, travelLoadOf } from './counter-loads';
import {
  COUNTER_IDS,
  SWITCHABLE_PINS,
  TRAVEL_IDS,
  channelsOf,
  profileSchema,
  type CounterId,
  type CounterSetup,
  type Incr3Profile,
} from './profile';

const outputs = ({ channels }: Incr3Profile): string[] =>
  PORT_D.filter((pin) => channels[pin].mode === 'output');

export const incr3: FirmwareDefinition<Incr3Profile> = {
  protocol,
  defaultRate: 150,
  configuresBoard: false,
  charted: ['DIST1', 'DIST2', 'DIST3'],
  profileSchema,
  channelsOf,
  outputs,
  switchable: (profile) => outputs(profile).filter((pin) => isOneOf(SWITCHABLE_PINS, pin)),
  controls: (profile) => [...incr3.switchable(profile).map((id) => ({ id })), ...counterControls(profile)],
  sums: TRAVEL_IDS,
  review: (profile) => [
    ...reviewRemote(incr3, profile),
    ...reviewOnDisconnect(profile.onDisconnect, outputs(profile)),
  ],
  describeSetting([group, id, key], { counters }) {
    if (group !== 'counters' || !isOneOf(COUNTER_IDS, id as string)) return undefined;
    const setup = counters[id as CounterId];
    // A new name is told of the axis's number, since the name itself follows.
    const axis = axisName(id as CounterId, key === 'name' ? { name: '' } : setup);
    return joined([axis, message(fieldKey(key as keyof CounterSetup, setup))], 'dot');
  },
  checkAssignment(assignment, profile) {
    if (isOneOf(SWITCHABLE_PINS, assignment.channel)) requireWhole(assignment, 0, 1);
    else if (TRAVEL_IDS.includes(assignment.channel)) travelLoadOf(assignment, profile);
    else counterLoadOf(assignment, profile);
  },
  profileForSet: (profile, assignments) => ({
    ...profile,
    channels: withOutputs(profile.channels, assignments),
  }),
};
