import { definitionOf, type Profile } from '../../shared/firmware/registry';

/** What has not come back since a board was away or reset, and whether the user is still to be asked. */
export class Waiting {
  /** The board came back in another USB socket, and the user has not yet confirmed that it is the same one. */
  mayBeAnother = false;
  hasQuestion = false;
  /** Outputs that are kept off. */
  readonly pins = new Set<string>();
  /** The settings that a board should hold, where it has fallen back to others. */
  lostSettings?: Profile;

  restoresByItself({ onReconnect }: Profile): boolean {
    return onReconnect === 'restore' && !this.mayBeAnother;
  }

  /** The channels that restoring would change, on a board that holds `profile`. */
  channels(profile: Profile): string[] {
    const { lostSettings, pins } = this;
    const departures = lostSettings ? definitionOf(profile.firmware).departures!(lostSettings, profile) : [];
    return [...new Set([...departures, ...[...pins].sort()])];
  }

  isAsking(profile: Profile): boolean {
    return this.hasQuestion && this.channels(profile).length > 0;
  }

  /** Whether a pin may belong to another board, whose levels are not ours to set. */
  isInDoubt(pin: string, profile: Profile): boolean {
    return this.mayBeAnother && this.channels(profile).includes(pin);
  }
}
