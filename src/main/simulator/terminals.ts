import { square, valueOf, wave, type Signal } from './firmware';

export const TERMINAL_NAMES = ['B', 'C', 'D'].flatMap((port) =>
  [0, 1, 2, 3, 4, 5].map((index) => `${port}${port === 'D' ? index + 2 : index}`),
);

const VCC = 5;

/** The outside world: the volts that are fed to the screw terminals. A terminal with none is open. */
export class Terminals {
  volts: Record<string, Signal | undefined> = {
    C0: wave(2.5, 2, 4),
    C1: wave(1.6, 0.9, 9, 0.3),
    C2: (seconds) => 0.5 + 4 * Math.abs(((seconds / 7) % 2) - 1),
    C3: wave(3.3, 0.05, 0.7),
    C4: (seconds) => 4.2 * Math.exp(-(seconds % 6) / 1.5),
    C5: wave(0.8, 0.2, 30),
    D2: square(2),
    D3: square(5),
  };
  /** Terminals that are tied so hard that an output cannot move them. */
  shorted: Record<string, number> = {};
  externalReference = 2.5;

  voltsAt(name: string, now: number, driven: number | undefined, pullUp: boolean): number {
    const fed = this.volts[name];
    if (name in this.shorted) return this.shorted[name]!;
    if (driven !== undefined) return driven * VCC;
    return fed === undefined ? (pullUp ? VCC : 0) : valueOf(fed, now);
  }

  convert(volts: number, referenceCode: number): number {
    const reference = [this.externalReference, VCC, VCC, 1.1][referenceCode & 3]!;
    return Math.max(0, Math.min(1023, Math.round((volts / reference) * 1023)));
  }
}

export const isHigh = (volts: number): boolean => volts > VCC / 2;
