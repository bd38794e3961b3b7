/** A simulated firmware. These are written from the datasheets and share no code with the host's codecs. */
export interface SimulatedFirmware {
  readonly requestLength: number;
  /** How long the last request kept the board busy before it could answer. */
  readonly busyMs?: number;
  reset(now: number): void;
  handle(request: Uint8Array, now: number): Uint8Array;
}

/** A constant, or a function of the time in seconds. */
export type Signal<T = number> = T | ((seconds: number) => T);

export function valueOf<T>(signal: Signal<T>, now: number): T {
  return typeof signal === 'function' ? (signal as (seconds: number) => T)(now / 1000) : signal;
}

export const wave =
  (middle: number, amplitude: number, period: number, phase = 0) =>
  (seconds: number): number =>
    middle + amplitude * Math.sin(2 * Math.PI * (seconds / period + phase));

export const square =
  (period: number) =>
  (seconds: number): number =>
    seconds % period < period / 2 ? 5 : 0;
