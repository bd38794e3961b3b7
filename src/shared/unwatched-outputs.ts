import type { BoardView } from './board';
import { isRuled, labelOf } from './channels';
import { warningAt, type Finding, type Path } from './firmware/definition';
import { definitionOf, type Profile } from './firmware/registry';
import { message } from './message';
import { isOnAt, levelFor } from './outputs';
import { valueAt, withEdits, type Edit } from './profile/changes';

/** What the defaults depend on, for one pin of a profile. */
interface PinFacts {
  isRuled: boolean;
  isSwitchable: boolean;
  isParkingRefused: boolean;
  offLevel: number;
  parkAt?: number;
  whenMissing: unknown;
}

function factsOf(profile: Profile): (pin: string) => PinFacts {
  const { channelsOf, switchable, review } = definitionOf(profile.firmware);
  const followers = channelsOf(profile).filter(isRuled);
  const switches = switchable(profile);
  const refused = review(profile).filter(({ path }) => path[0] === 'onDisconnect');
  return (pin) => {
    const setting = (key: string): unknown => valueAt(profile, ['channels', pin, key]);
    return {
      isRuled: setting('role') === 'alarm' || followers.some(({ id }) => id === pin),
      isSwitchable: switches.includes(pin),
      isParkingRefused: refused.some(({ path }) => path[1] === pin),
      offLevel: levelFor(false, setting('activeLow') === true),
      parkAt: profile.onDisconnect[pin],
      whenMissing: setting('whenMissing'),
    };
  };
}

function whenMissingAfter(inForce: PinFacts, before: PinFacts, after: PinFacts): unknown {
  if (before.isRuled === after.isRuled) return after.whenMissing;
  if (inForce.isRuled === after.isRuled) return inForce.whenMissing;
  if (!after.isRuled) return undefined;
  return after.whenMissing === inForce.whenMissing ? 'off' : (after.whenMissing ?? 'off');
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
      ...editAt(['onDisconnect', pin], parkingAfter(...facts)),
    ];
  });
  return withEdits(after, edits);
}

/** Warns of each output with a rule that can stay on while the rule cannot act. */
export function reviewUnwatched(profile: Profile): Finding[] {
  const followers = definitionOf(profile.firmware).channelsOf(profile).filter(isRuled);
  return followers.flatMap(({ id: pin, output }) => {
    const { isBlocked, whenMissing, activeLow } = output!;
    const findings: Finding[] = [];
    if (isBlocked) return findings;
    if (whenMissing === 'hold')
      findings.push(warningAt(['channels', pin, 'whenMissing'], message('output.staysOnMissing', { pin })));
    if (profile.onDisconnect[pin] !== levelFor(false, activeLow))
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
  return channels
    .filter(isRuled)
    .filter(({ id, output }) => {
      const state = outputs.find(({ channel }) => channel === id);
      if (!state || output!.isBlocked) return false;
      const parkAt = profile?.onDisconnect[id];
      return parkAt === undefined ? state.isOn : isOnAt(parkAt, output!.activeLow);
    })
    .map(labelOf);
}
