import { DEFAULT_REFERENCE, inputOf, type AdcState, type Reference } from '../../shared/firmware/reference';
import { adcReader, scaleOf, type Scale } from '../../shared/firmware/scale';
import { ADCS, type Adc } from '../../shared/pins';

interface AdcProfile {
  reference?: Reference;
  channels: Partial<Record<Adc, Partial<Scale>>>;
}

/** Turns the words of a board's six ADCs into the values of their channels. */
export class AdcChannels {
  private profile?: AdcProfile;
  private readers: ((word: number) => number)[] = [];
  private words: number[] = [];

  valuesOf(words: number[], profile: AdcProfile): number[] {
    if (profile !== this.profile) {
      const { channels, reference = DEFAULT_REFERENCE } = profile;
      this.readers = ADCS.map((id) => adcReader(scaleOf(channels[id]), reference));
      this.profile = profile;
    }
    this.words = words;
    return this.readers.map((read, index) => read(words[index]!));
  }

  /** As of the last sample. */
  get sensorVolts(): AdcState['sensorVolts'] {
    const { stepVolts } = inputOf(this.profile?.reference ?? DEFAULT_REFERENCE);
    return Object.fromEntries(
      ADCS.map((id, index) => [id, this.words[index]! * stepVolts] as const).filter(
        ([id, volts]) => this.profile?.channels[id]?.sensor && !Number.isNaN(volts),
      ),
    );
  }
}
