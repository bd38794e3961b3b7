import { SIDES } from '../alarms';
import type { ChannelInfo } from '../channels';
import type { AdcInput } from '../firmware/reference';
import { MAX_SHOWN_DECIMALS, clamp, roundTo, stepOfDecimals } from '../numbers';
import { SensorCurve } from './sensor-curve';
import { isDivider, type Sensor } from './sensor-fields';

/** The settings of a channel that bear on its sensor's result. */
interface Settings {
  factor: number;
  offset: number;
  high: number | null;
  low: number | null;
}

const ROOM_CELSIUS = 25;
/** Values are kept with this many more decimals than are shown. */
const SPARE_DECIMALS = 2;
/** A recording counts steps exactly up to about here. */
const MAX_STEPS = 1e14;

/** A step just under a power of ten, such as 0.09, is not worth another digit. */
const decimalsOfStep = (step: number): number =>
  clamp(Math.ceil(-Math.log10(step || 1) - 0.1) + 0, 0, MAX_SHOWN_DECIMALS);

/** A sensor with the factor and offset that act on its result. */
export class SensorChannel {
  readonly curve: SensorCurve;
  /** A usual step, in the shown unit: at room temperature, or else the finest. */
  private readonly resolution: number;
  private readonly decimals: number;

  constructor(
    private readonly sensor: Sensor,
    private readonly settings: Settings,
    input: AdcInput,
  ) {
    this.curve = new SensorCurve(sensor, input);
    const atRoom = isDivider(sensor) ? this.curve.voltsFor(ROOM_CELSIUS) : [];
    const places = atRoom.length > 0 ? atRoom : this.curve.pieces().map(([from, to]) => (from + to) / 2);
    const steps = places.map((volts) => this.stepAt(volts)).filter((step) => step > 0);
    this.resolution = steps.length > 0 ? Math.min(...steps) : 0;
    this.decimals = Math.max(isDivider(sensor) ? 1 : 0, decimalsOfStep(this.resolution));
  }

  /** In the shown unit, or NaN. */
  valueAt(volts: number): number {
    const { factor, offset } = this.settings;
    return roundTo(this.curve.valueAt(volts) * factor + offset, this.decimals + SPARE_DECIMALS);
  }

  stepAt(volts: number): number {
    return this.curve.stepAt(volts) * Math.abs(this.settings.factor);
  }

  voltsFor(shown: number): number[] {
    const { factor, offset } = this.settings;
    // Rounding can put a shown value just beyond an end of the curve.
    return this.curve.voltsFor(clamp((shown - offset) / factor, ...this.curve.range()));
  }

  describe(): Pick<ChannelInfo, 'decimals' | 'step' | 'basis' | 'resolution' | 'resolutionAt'> {
    const { sensor, settings, curve, decimals, resolution } = this;
    const step = stepOfDecimals(decimals + SPARE_DECIMALS);
    const hasSteps = curve.knots.every((volts) => Math.abs(this.valueAt(volts)) / step < MAX_STEPS);
    const atLimits = SIDES.flatMap((side) => {
      const steps = this.voltsFor(settings[side] ?? NaN).map((volts) => this.stepAt(volts));
      return steps.length > 0 ? [[side, Math.max(...steps)] as const] : [];
    });
    // Sorted, so that the order of the keys in a file does not count as a change.
    const curveKey = JSON.stringify(sensor, Object.keys(sensor).sort());
    return {
      decimals,
      step: hasSteps ? step : undefined,
      basis: `${settings.factor} ${settings.offset} ${curveKey}`,
      resolution,
      resolutionAt: Object.fromEntries(atLimits),
    };
  }
}
