import type { BoardView } from './board';
import { isRuled, labelOf } from './channels';
import { warningAt, type Finding, type Path } from './firmware/definition';
import { definitionOf, type Profile } from './firmware/registry';
import { message } from './message';
import { hasRule, isOnAt, levelFor } from './outputs';
import { valueAt, withEdits, type Edit } from './profile/changes';
import { parkingOf } from './rules/parking';

/** What the defaults depend on, for one pin of a profile. */
interface PinFacts {
  isRuled: boolean;
  /** The rule that goes by readings, if it has one. A timer needs none. */
  reads?: 'alarms' | 'thermostat';
  isSwitchable: boolean;
  isParkingRefused: boolean;
  offLevel: number;
  parkAt?: number;
  whenMissing: unknown;
  schedule: unknown;
}

function factsOf(profile: Profile): (pin: string) => PinFacts {
  const { channelsOf, switchable, review } = definitionOf(profile.firmware);
  const channels = channelsOf(profile);
  const switches = switchable(profile);
  const refused = review(profile).filter(({ path }) => path[0] === 'onDisconnect');
  return (pin) => {
    const setting = (key: string): unknown => valueAt(profile, ['channels', pin, key]);
    const output = channels.find(({ id }) => id === pin)?.output;
    const followsAlarms = setting('role') === 'alarm' || Boolean(output?.follows.length);
    return {
      isRuled: followsAlarms || hasRule(output),
      reads: output?.thermostat ? 'thermostat' : followsAlarms ? 'alarms' : undefined,
      isSwitchable: switches.includes(pin),
      isParkingRefused: refused.some(({ path }) => path[1] === pin),
      offLevel: levelFor(false, setting('activeLow') === true),
      parkAt: profile.onDisconnect[pin],
      whenMissing: setting('whenMissing'),
      schedule: setting('schedule'),
    };
  };
}

function whenMissingAfter(inForce: PinFacts, before: PinFacts, after: PinFacts): unknown {
  if (before.reads === after.reads) return after.whenMissing;
  if (inForce.reads === after.reads) return inForce.whenMissing;
  if (!after.reads) return undefined;
  // "On" may suit a fan that follows an alarm, but not the heater that takes its place.
  if (before.reads) return 'off';
  return after.whenMissing === inForce.whenMissing ? 'off' : (after.whenMissing ?? 'off');
}

/** Times that only limited another rule must not be left behind as a timer, which would switch on by itself. */
function scheduleAfter(before: PinFacts, after: PinFacts): unknown {
  const isLeftBehind = before.reads && !after.reads && after.schedule === before.schedule;
  return isLeftBehind ? undefined : after.schedule;
}

function parkingAfter(inForce: PinFacts, before: PinFacts, after: PinFacts): number | undefined {
  if (after.parkAt !== before.parkAt) return after.parkAt;
  if (!after.isSwitchable) {
    const hasEnded = before.isSwitchable || (after.isParkingRefused && !before.isParkingRefused);
    return hasEnded ? undefined : after.parkAt;
  }
  // Only "off" moves with the polarity. A level that read as "on" may be the off level that was meant all along.
  const carried = ({ parkAt, offLevel }: PinFacts): number | undefined =>
    parkAt === offLevel ? after.offLevel : parkAt;
  const isChosen = before.parkAt !== undefined && before.parkAt !== inForce.parkAt;
  if (!inForce.isRuled && !before.isRuled && after.isRuled && !isChosen) return after.offLevel;
  // A thermostat goes off without an entry, and the rule that replaces it needs one to do the same.
  const hasOtherRule = after.isRuled && (after.reads !== before.reads || !before.isRuled);
  if (hasOtherRule && inForce.reads === 'thermostat' && inForce.parkAt === undefined && !isChosen)
    return after.reads === 'thermostat' ? undefined : after.offLevel;
  const isTakenBack = !inForce.isRuled && before.isRuled && !after.isRuled;
  return carried(isTakenBack || (!before.isSwitchable && !isChosen) ? inForce : before);
}

/**
 * Completes an edit from `before` to `after`, so that an output with a new rule goes off when nobody watches it.
 * A rule that is `inForce` keeps its meaning, also when it is taken away and given back in one draft.
 */
export function withSafeDefaults(inForce: Profile, before: Profile, after: Profile): Profile {
  const profiles = [inForce, before, after].map(factsOf);
  const edits = Object.keys(after.channels).flatMap((pin) => {
    const facts = profiles.map((factsAt) => factsAt(pin)) as [PinFacts, PinFacts, PinFacts];
    const editAt = (path: Path, value: unknown): Edit[] =>
      value === valueAt(after, path) ? [] : [{ path, value }];
    return [
      ...editAt(['channels', pin, 'whenMissing'], whenMissingAfter(...facts)),
      ...editAt(['channels', pin, 'schedule'], scheduleAfter(facts[1], facts[2])),
      ...editAt(['onDisconnect', pin], parkingAfter(...facts)),
    ];
  });
  return withEdits(after, edits);
}

/** Warns of each output with a rule that can stay on while the rule cannot act. */
export function reviewUnwatched(profile: Profile): Finding[] {
  const followers = definitionOf(profile.firmware).channelsOf(profile).filter(isRuled);
  const parking = parkingOf(profile);
  return followers.flatMap(({ id: pin, output }) => {
    const { isBlocked, whenMissing, activeLow, follows, thermostat } = output!;
    const findings: Finding[] = [];
    if (isBlocked) return findings;
    if (whenMissing === 'hold' && hasRule({ follows, thermostat }))
      findings.push(warningAt(['channels', pin, 'whenMissing'], message('output.staysOnMissing', { pin })));
    if (parking[pin] !== levelFor(false, activeLow))
      findings.push(warningAt(['onDisconnect', pin], message('output.staysOnUnwatched', { pin })));
    return findings;
  });
}

/** The labels of the outputs with a rule that would be on after disconnecting now. */
export function leftOnByDisconnecting({
  profile,
  channels,
  outputs,
}: Pick<BoardView, 'profile' | 'channels' | 'outputs'>): string[] {
  const parking = profile ? parkingOf(profile) : {};
  return channels
    .filter(isRuled)
    .filter(({ id, output }) => {
      const state = outputs.find(({ channel }) => channel === id);
      if (!state || output!.isBlocked) return false;
      const parkAt = parking[id];
      return parkAt === undefined ? state.isOn : isOnAt(parkAt, output!.activeLow);
    })
    .map(labelOf);
}
