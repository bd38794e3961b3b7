import type { FirmwareName, Profile, ProfileOf } from '../../shared/firmware/registry';
import type { Driver, DriverContext } from './driver';
import { Gpio18Driver } from './gpio18';
import { Incr3Driver } from './incr3/driver';
import { Pwmio18Driver } from './pwmio18/driver';
import { Temp12Driver } from './temp12/driver';

type DriverClass<P> = new (context: DriverContext<P>, profile: P) => Driver<P>;

const DRIVERS: { [F in FirmwareName]: DriverClass<ProfileOf<F>> } = {
  GPIO18: Gpio18Driver,
  PWMIO18: Pwmio18Driver,
  TEMP12: Temp12Driver,
  INCR3: Incr3Driver,
};

export function createDriver(context: DriverContext<Profile>, profile: Profile): Driver<Profile> {
  return new (DRIVERS[profile.firmware] as DriverClass<Profile>)(context, profile);
}
