import type { FirmwareName, Profile, ProfileOf } from '../../shared/firmware/registry';
import { gpio18View } from './gpio18/Gpio18Panel';
import { incr3View } from './incr3/Incr3Panel';
import { pwmio18View } from './pwmio18/Pwmio18Panel';
import { temp12View } from './temp12/Temp12Panel';
import type { FirmwareView } from './view';

const VIEWS: { [F in FirmwareName]: FirmwareView<ProfileOf<F>, never> } = {
  GPIO18: gpio18View,
  PWMIO18: pwmio18View,
  TEMP12: temp12View,
  INCR3: incr3View,
};
export function viewOf(firmware: FirmwareName): FirmwareView<Profile, unknown> {
  return VIEWS[firmware] as FirmwareView<Profile, unknown>;
}
