import type { Rate } from '../../shared/firmware/profile-base';
import type { FirmwareName, Profile } from '../../shared/firmware/registry';
import type { Clock } from '../clock';
import type { Endpoint } from '../transport/transport';

export interface BoardOptions {
  endpoint: Endpoint;
  firmware?: FirmwareName;
  /** Called once the firmware is known, before anything is written. It may throw to refuse. */
  profileFor?(firmware: FirmwareName): Profile | Promise<Profile>;
  /** Overrides the profile's. null takes no samples. */
  rate?: Rate | null;
  /**
   * Makes the first connection count as a reconnect: nobody has just asked for it, or the profile
   * may be another board's. Called after profileFor().
   */
  arrival?(): 'unattended' | 'doubtful' | undefined;
  clock?: Clock;
}
