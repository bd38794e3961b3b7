import * as z from 'zod';
import type { Message } from '../message';

export const DEFAULT_PORT = 8018;

export const networkSettings = z.object({
  /** While it is off, the desktop app does not listen, and `upio serve` listens on loopback. */
  isOn: z.boolean().default(false),
  /** Empty for loopback. */
  host: z.string().max(255).default(''),
  /** Without one, the default port or, if that is taken, any. */
  port: z.int().min(0).max(65535).nullable().default(null),
  cert: z.string().max(4096).default(''),
  key: z.string().max(4096).default(''),
  /** Further names by which browsers may call this computer, with commas between them. */
  names: z.string().max(1000).default(''),
  keepsToken: z.boolean().default(false),
});
export type NetworkSettings = z.infer<typeof networkSettings>;

/** Without the links, which are secrets. */
export interface NetworkView extends NetworkSettings {
  warning: Message | null;
}
