import { definitionOf, type Profile } from '../firmware/registry';
import { levelFor, type Levels } from '../outputs';

/** The levels for disconnecting. A thermostat's output goes off unless the profile names a level. */
export function parkingOf(profile: Profile): Levels {
  const thermostats = definitionOf(profile.firmware)
    .channelsOf(profile)
    .flatMap(({ id, output }) =>
      output?.thermostat && !output.isBlocked ? [[id, levelFor(false, output.activeLow)] as const] : [],
    );
  return { ...Object.fromEntries(thermostats), ...profile.onDisconnect };
}
