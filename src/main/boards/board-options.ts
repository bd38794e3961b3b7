import type { Rate } from '../../shared/firmware/profile-base';
import type { FirmwareName, Profile } from '../../shared/firmware/registry';
import type { Clock } from '../clock';
import type { Endpoint } from '../transport/transport';

/** How a connection comes about. */
export interface Arrival {
  /** True for a connection that no user has just asked for: the board was away, or the app has started. */
  isReturn: boolean;
  mayBeAnother: boolean;
}

export interface BoardOptions {
  endpoint: Endpoint;
  firmware?: FirmwareName;
  /** Called once the firmware is known, before anything is written. It may throw to refuse. */
  profileFor?(firmware: FirmwareName): Profile | Promise<Profile>;
  /** Overrides the profile's rate. With null, the board takes no samples. */
  rate?: Rate | null;
  /**
   * Makes the first connection count as a reconnect: nobody has just asked for it, or the profile
   * may be another board's. Called after profileFor().
   */
  arrival?(): 'unattended' | 'doubtful' | undefined;
  clock?: Clock;
}
