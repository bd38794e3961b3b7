import type { FirmwareName } from '../../shared/firmware/registry';
import type { Clock } from '../clock';
import { SimulatedBoard } from './board';
import { SimulatedGpio18 } from './gpio18';
import { SimulatedIncr3 } from './incr3';
import { SimulatedPwmio18 } from './pwmio18';
import { SimulatedTemp12 } from './temp12';

const SIMULATORS = {
  GPIO18: SimulatedGpio18,
  PWMIO18: SimulatedPwmio18,
  TEMP12: SimulatedTemp12,
  INCR3: SimulatedIncr3,
} satisfies Record<FirmwareName, unknown>;

export type Simulator<F extends FirmwareName> = InstanceType<(typeof SIMULATORS)[F]>;

export function createSimulatedBoard<F extends FirmwareName>(
  firmware: F,
  clock?: Clock,
): SimulatedBoard<Simulator<F>> {
  const board = new SimulatedBoard(new SIMULATORS[firmware]() as Simulator<F>, clock);
  // In real time, a busy computer hands over in one lump what was sent with pauses. That is no overrun.
  if (!clock) board.uart.capacity = Infinity;
  return board;
}
