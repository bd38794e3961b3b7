import type { FirmwareName } from '../../shared/firmware/registry';
import type { SimulatedBoard } from './board';
import type { Simulator } from './registry';
import { BUFFERED_BYTES } from './uart';
import { USB_FORMS, type Usb } from './usb';

type Variants<F extends FirmwareName> = Record<string, (board: SimulatedBoard<Simulator<F>>) => unknown>;

const CONVERSION_MS = 750;

function putBehind(usb: Usb, board: SimulatedBoard): void {
  board.usb = usb;
  board.uart.capacity = BUFFERED_BYTES;
}

const OF_ALL = Object.fromEntries<(board: SimulatedBoard) => unknown>([
  ...[2, 5, 15, 50, 500].map(
    (ms) => [`forgets-${ms}ms`, (board: SimulatedBoard) => (board.forgetsAfterMs = ms)] as const,
  ),
  ...Object.entries(USB_FORMS).map(
    ([name, usb]) => [name, (board: SimulatedBoard) => putBehind(usb, board)] as const,
  ),
]);

/** Other ways to be a board that keeps to its datasheet. */
const VARIANTS: { [F in FirmwareName]: Variants<F> } = {
  GPIO18: {
    ...OF_ALL,
    'reads-first': ({ firmware }) => (firmware.readsBeforeSetting = true),
  },
  PWMIO18: {
    ...OF_ALL,
    slow: (board) => (board.workingMs = () => 90),
    'reference-in-parameter': ({ firmware }) => (firmware.answersReferenceInParameter = true),
    'no-channel-echo': ({ firmware }) => (firmware.repeatsChannel = false),
    'no-letter-echo': ({ firmware }) => (firmware.repeatsLetter = false),
    'sweeps-need-start': ({ firmware }) => (firmware.sweepsNeedStart = true),
    'reports-time-left': ({ firmware }) => (firmware.reportsTimeLeft = true),
    'inputs-ignore-status': ({ firmware }) => (firmware.storesStatusOfInputs = false),
  },
  TEMP12: {
    ...OF_ALL,
    slow: (board) => (board.workingMs = () => CONVERSION_MS),
    uneven: (board) => (board.workingMs = (now) => CONVERSION_MS - (now % CONVERSION_MS)),
    'reads-first': ({ firmware }) => (firmware.readsBeforeSetting = true),
  },
  INCR3: {
    ...OF_ALL,
    'reads-first': ({ firmware }) => (firmware.repliesBeforeCommand = true),
    'clock-reads-low': ({ firmware }) => (firmware.clockPinReads = 'low'),
    'unused-bits-high': ({ firmware }) => (firmware.unusedStatusBits = 'high'),
  },
};

export const variantsOf = (firmware: FirmwareName): string[] => Object.keys(VARIANTS[firmware]);

export function applyVariant<F extends FirmwareName>(
  firmware: F,
  board: SimulatedBoard<Simulator<F>>,
  name: string,
): void {
  VARIANTS[firmware][name]!(board);
}
