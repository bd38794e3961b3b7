import { isRuled } from '../channels';
import { message } from '../message';
import { errorAt, type Control, type Finding, type FirmwareDefinition } from './definition';

type Controlled<P> = Pick<FirmwareDefinition<P>, 'controls' | 'channelsOf'>;

/** What a profile's `remote` may list. An output that follows alarms has its master already. */
export function remoteChoices<P>(definition: Controlled<P>, profile: P): Control[] {
  const followers = definition.channelsOf(profile).filter(isRuled);
  return definition.controls(profile).filter(({ id }) => !followers.some((channel) => channel.id === id));
}

export function reviewRemote<P extends { remote?: string[] }>(
  definition: Controlled<P>,
  profile: P,
  listed = profile.remote ?? [],
): Finding[] {
  if (listed.length === 0) return [];
  const choices = remoteChoices(definition, profile);
  return listed
    .filter((channel) => !choices.some(({ id }) => id === channel))
    .map((channel) => errorAt(['remote'], message('remote.notSettable', { channel })));
}
