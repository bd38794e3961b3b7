/** When an adapter passes on bytes that it has at `time`. */
export interface Usb {
  toBoard(time: number): number;
  toHost(time: number): number;
}

const atOnce = (time: number): number => time;

const every =
  (ms: number) =>
  (time: number): number =>
    Math.ceil(time / ms) * ms;

/** A busy hub fetches at these times, 1 to 8 ms apart, and then starts over. */
const CLUMPS_AT_MS = [1, 6, 8, 16, 19, 23];

function inClumps(time: number): number {
  const roundMs = CLUMPS_AT_MS.at(-1)!;
  const start = Math.floor(time / roundMs) * roundMs;
  return start + CLUMPS_AT_MS.find((ms) => start + ms >= time)!;
}

export const NO_USB: Usb = { toBoard: atOnce, toHost: atOnce };

export const USB_FORMS: Record<string, Usb> = {
  'usb-frames': { toBoard: every(1), toHost: every(1) },
  'usb-clumps': { toBoard: every(1), toHost: inClumps },
  'usb-16ms': { toBoard: every(1), toHost: every(16) },
};
