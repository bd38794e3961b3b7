import type { TextKey } from '../../shared/locales/catalog';
import type { Message } from '../../shared/message';
import type { ServiceName, ServiceSettings, ServiceViews } from '../../shared/services/registry';

/** A client of the studio that runs in the same process, such as the MQTT bridge. */
export interface Service<N extends ServiceName> {
  /** Called once before the boards start, and on each change. It throws a Failure to refuse, and then goes on as before. */
  configure(settings: ServiceSettings<N>): void | Promise<void>;
  /** What these settings would destroy, in words. Undefined if nothing. */
  preview?(settings: ServiceSettings<N>): Promise<Message | undefined>;
  view(): ServiceViews[N];
  /** Its state in words, for `upio status` and diagnostics. Undefined while it is off. */
  summary(): Message | undefined;
  /** What `view` leaves out, for a window that may change things and asks for it. */
  secrets?(): Record<string, string>;
  renewSecrets?(): Promise<void>;
  /** For a "send a test" button. */
  test?(): Promise<Message>;
  /** Called once the boards are parked. It gets about a second. */
  close(): Promise<void>;
}

/** By name without the dashes. A flag that takes no value is true. */
export type ServiceFlags = Partial<Record<string, string | true>>;

/** `S` is the studio, which this file cannot name, because the studio holds its services. */
export interface ServiceDefinition<N extends ServiceName, S> {
  flags: { name: string; value?: string; help: TextKey }[];
  /** What the flags change, for this run only. It throws a Failure for wrong usage. */
  fromFlags(flags: ServiceFlags): Partial<ServiceSettings<N>>;
  /** What else a change brings with it. */
  complete?(changes: Partial<ServiceSettings<N>>, before: ServiceSettings<N>): Partial<ServiceSettings<N>>;
  create(studio: S): Service<N>;
}
