import { createSimulatedBoard } from '../../src/main/simulator/registry';
import { SerialEndpoint } from '../../src/main/transport/serial-endpoint';
import { openSimulated } from '../../src/main/transport/simulated';
import { Failure } from '../../src/shared/message';
import { fakePorts } from '../support/fake-studio';
import { WIRINGS } from './wiring';

export const ADDRESS = '/dev/ttyLIFE0';

/** A simulated board on a USB cable. It tells what happens on its pins and its port. */
export class BoardOnCable {
  isPlugged = true;
  socket = 1;
  levels = {};
  /** A kill has left half a request in a GPIO18, and the next start cannot but complete it. */
  mayRunGarbled = false;

  constructor(firmware, resetsOnOpening, clock, tell) {
    this.wiring = WIRINGS[firmware];
    this.firmware = firmware;
    this.tell = tell;
    this.sim = createSimulatedBoard(firmware, clock.exact);
    this.sim.resetsOnOpening = resetsOnOpening;
    this.wiring.prepare(this.sim.firmware);
    this.sim.firmware.reset(0);
    this.sim.onRequest = () => {
      tell({ kind: 'request' });
      if (!this.mayRunGarbled) this.tellPins('studio');
      this.mayRunGarbled = false;
    };
  }

  feed(sensor, state) {
    this.wiring.feed(this.sim.firmware, sensor, state);
    this.tell({ kind: 'reading', sensor, state });
  }

  noteKill() {
    this.mayRunGarbled = this.firmware === 'GPIO18' && this.sim.heldBytes > 0;
  }

  reset() {
    this.tell({ kind: 'reset' });
    this.sim.reset();
    this.tellPins('reset');
  }

  unplug() {
    this.isPlugged = false;
    this.tell({ kind: 'unplugged' });
    this.sim.unplug();
    this.tellPins('reset');
  }

  plugIn({ elsewhere = false } = {}) {
    this.isPlugged = true;
    if (elsewhere) this.socket++;
    this.tell({ kind: 'plugged', elsewhere });
  }

  /** The ports of one run. The real endpoint decides whether the board may be another. */
  portsFor(run) {
    const listPorts = async () =>
      this.isPlugged ? [{ path: ADDRESS, usbId: '1a86:5523', location: `1-${this.socket}` }] : [];
    const system = {
      listPorts,
      hasAdapterWithoutPort: async () => false,
      openSerial: async (path, events) => this.open(path, events, run),
    };
    const createEndpoint = (address, neighbourhood = {}) => {
      const endpoint = new SerialEndpoint(address, neighbourhood, system);
      const open = endpoint.open.bind(endpoint);
      return Object.assign(endpoint, { open: (events) => run.mayUseFiles(open(events)) });
    };
    return fakePorts({ listPorts, createEndpoint });
  }

  open(path, events, run) {
    if (!this.isPlugged || run.isOver) throw new Failure('port.missing', { path });
    if (this.sim.isOpen) throw new Failure('port.busy', { path });
    this.tell({ kind: 'opened' });
    const transport = openSimulated(this.sim, events);
    this.tellPins('reset');
    run.onOver.push(transport.close);
    return transport;
  }

  tellPins(by) {
    if (by === 'reset' && this.sim.heldBytes === 0) this.mayRunGarbled = false;
    for (const pin of this.wiring.outputs) {
      const level = { high: 1, low: 0 }[this.wiring.levelOf(this.sim.firmware, pin)] ?? null;
      if (level === this.levels[pin]) continue;
      this.levels[pin] = level;
      this.tell({ kind: 'pin', pin, level, by });
    }
  }
}
