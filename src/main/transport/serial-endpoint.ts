import type { PortInfo } from '../../shared/board';
import { Failure, reasonOf } from '../../shared/message';
import { deviceOf, hasAdapterWithoutPort, listPorts } from './ports';
import { openSerial } from './serial';
import type { Endpoint, Neighbourhood, Transport, TransportEvents } from './transport';

/** Follows a board by its USB socket, because identical adapters swap names. */
export class SerialEndpoint implements Endpoint {
  location?: string;
  mayBeAnother = false;
  usbId?: string;
  private opened?: PortInfo;
  private hasBeenOpen = false;

  constructor(
    public address: string,
    private readonly neighbourhood: Neighbourhood,
    private readonly system = { listPorts, hasAdapterWithoutPort, openSerial },
  ) {
    this.location = neighbourhood.location;
    this.usbId = neighbourhood.usbId;
  }

  async open(events: TransportEvents): Promise<Transport> {
    const { ports, byName, bySocket } = await this.look();
    const hasMoved = this.location !== undefined && !bySocket;
    if (
      hasMoved &&
      byName &&
      (!this.isSameKind(byName) || this.neighbourhood.isTaken?.(byName.location ?? ''))
    ) {
      throw new Failure('port.otherDevice', { path: this.address });
    }
    const path = bySocket && bySocket !== byName ? bySocket.path : this.address;
    const transport = await this.system.openSerial(path, events).catch(async (error: unknown) => {
      if (reasonOf(error).key !== 'port.missing') throw error;
      if (await this.system.hasAdapterWithoutPort(ports)) throw new Failure('port.withheld', { path });
      throw this.hasBeenOpen ? new Failure('port.unplugged', { path }) : error;
    });
    this.hasBeenOpen = true;
    // The port may have appeared between listing and opening, and so not have moved at all.
    const late = hasMoved && !byName ? await this.look() : undefined;
    this.opened = bySocket ?? byName ?? late?.byName;
    this.address = path;
    this.mayBeAnother = hasMoved && !(late?.bySocket && late.bySocket === late.byName);
    if (!this.mayBeAnother) this.confirm();
    return transport;
  }

  confirm(): void {
    this.location = this.opened?.location;
    this.usbId = this.opened?.usbId;
  }

  /** All ports, the one with this board's name, and the one in its socket. */
  private async look(): Promise<{ ports: PortInfo[]; byName?: PortInfo; bySocket?: PortInfo }> {
    const ports = await this.system.listPorts().catch((): PortInfo[] => []);
    const targets = await Promise.all(ports.map(({ path }) => deviceOf(path)));
    const byName = ports[targets.indexOf(await deviceOf(this.address))];
    const bySocket = ports.find(
      (port) => this.location && port.location === this.location && this.isSameKind(port),
    );
    return { ports, byName, bySocket };
  }

  private isSameKind(port: PortInfo): boolean {
    return this.usbId === undefined || port.usbId === this.usbId;
  }
}
