/** What a PWMIO18 channel does in each of the datasheet's 23 modes. */

export const MODE = { adc: 1, openInput: 2, pullUp: 3, output: 4, pwm: 5, servo: 6 };

export type PinOutput =
  | { kind: 'open' }
  | { kind: 'level'; high: boolean }
  /** `amount` runs from 0 to 1: the duty, or the servo's way from 1 ms to 2 ms. */
  | { kind: 'pwm' | 'servo'; amount: number };

/** Modes 11 to 22 come in fours: PWM ramp, PWM sweep, servo ramp, servo sweep. */
const isRamp = (mode: number): boolean => mode >= 11 && mode <= 22;
const isServoRamp = (mode: number): boolean => isRamp(mode) && (mode - 11) % 4 >= 2;

export const isOneShot = (mode: number): boolean =>
  mode === 9 || mode === 10 || (isRamp(mode) && mode % 2 === 1);

export const isSweep = (mode: number): boolean => isRamp(mode) && mode % 2 === 0;

export function isAvailable(mode: number, port: string): boolean {
  if (mode === MODE.adc) return port === 'C';
  return mode === MODE.servo || isServoRamp(mode) ? port === 'D' : mode <= 22;
}

function rampAmount(mode: number, status: number, sinceStart: number, sinceFired: number): number {
  const shape = Math.floor((mode - 11) / 4);
  const legs = shape === 2 ? 2 : 1;
  const elapsed = (isOneShot(mode) ? sinceFired : sinceStart) / (status * 1000);
  if (status === 0) return 0;
  // Before its first trigger a ramp stands at its start.
  const way = elapsed === Infinity ? 0 : isOneShot(mode) ? Math.min(legs, elapsed) : elapsed % legs;
  return [way, 1 - way, 1 - Math.abs(1 - way)][shape]!;
}

/** Times are in ms; `sinceFired` is Infinity for a channel that has never been fired. */
export function outputOf(mode: number, status: number, sinceStart: number, sinceFired: number): PinOutput {
  const duration = status * (mode === 7 || mode === 9 ? 100 : 1000);
  if (mode === MODE.output) return { kind: 'level', high: status !== 0 };
  if (mode === MODE.pwm || mode === MODE.servo)
    return { kind: mode === MODE.pwm ? 'pwm' : 'servo', amount: status / 255 };
  if (mode === 7 || mode === 8)
    return { kind: 'level', high: status !== 0 && Math.floor(sinceStart / duration) % 2 === 0 };
  if (mode === 9 || mode === 10) return { kind: 'level', high: sinceFired < duration };
  if (!isRamp(mode)) return { kind: 'open' };
  return {
    kind: isServoRamp(mode) ? 'servo' : 'pwm',
    amount: rampAmount(mode, status, sinceStart, sinceFired),
  };
}

/** The level at one instant. PWM and servo signals repeat at 50 Hz. */
export function levelOf(output: PinOutput, now: number): number | undefined {
  if (output.kind === 'open') return undefined;
  if (output.kind === 'level') return Number(output.high);
  return Number(now % 20 < (output.kind === 'pwm' ? 20 * output.amount : 1 + output.amount));
}
