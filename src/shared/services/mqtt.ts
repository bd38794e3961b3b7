import * as z from 'zod';
import { Failure, type Message } from '../message';

export const INTERVAL_RANGE: [number, number] = [0.1, 3600];
export const MAX_CA_LENGTH = 300_000;

export const mqttSettings = z.object({
  url: z.string().max(500).default(''),
  password: z.string().max(500).default(''),
  /** The URL that the password was entered for, where a flag may have hidden the stored one. */
  passwordFor: z.string().max(500).default(''),
  /** Certificates as PEM text, so that a browser names no file on the server. */
  ca: z.string().max(MAX_CA_LENGTH).default(''),
  intervalSeconds: z.number().min(INTERVAL_RANGE[0]).max(INTERVAL_RANGE[1]).default(1),
  discovery: z.boolean().default(true),
  discoveryPrefix: z.string().max(100).default('homeassistant'),
});
export type MqttSettings = z.infer<typeof mqttSettings>;

/** "failed" is also a connection on which the broker drops our messages. */
export type MqttState = 'off' | 'connecting' | 'connected' | 'stalled' | 'failed';

export interface MqttView extends Omit<MqttSettings, 'password' | 'passwordFor' | 'ca'> {
  passwordSource: 'none' | 'stored' | 'environment';
  hasCa: boolean;
  state: MqttState;
  /** The state in words. */
  summary: Message;
  /** Where the last will goes. */
  hostTopic: string | null;
}

export interface Broker {
  protocol: 'mqtt' | 'mqtts';
  host: string;
  port: number;
  username?: string;
  /** Protocol, host and port in one spelling. */
  origin: string;
}

const BROKER_URL = /^(mqtts?):\/\/(?:([^\s:/]+)@)?([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?\/?$/i;

/** A refusal never repeats the text, which may hold a password. */
export function parseBroker(url: string): Broker {
  if (/:.*@/s.test(url.replace(/^\s*\w+:\/\//, ''))) throw new Failure('mqtt.passwordInUrl');
  const [, scheme, user, name, digits] = BROKER_URL.exec(url.trim()) ?? [];
  const protocol = scheme?.toLowerCase() === 'mqtts' ? 'mqtts' : 'mqtt';
  const port = Number(digits ?? (protocol === 'mqtts' ? 8883 : 1883));
  if (!name || port < 1 || port > 65_535) throw new Failure('mqtt.badUrl');
  const origin = `${protocol}://${name.toLowerCase()}:${port}`;
  try {
    return {
      protocol,
      host: name.replace(/[[\]]/g, ''),
      port,
      username: user && decodeURIComponent(user),
      origin,
    };
  } catch {
    throw new Failure('mqtt.badUrl');
  }
}

export function isSameBroker(a: string, b: string): boolean {
  try {
    return parseBroker(a).origin === parseBroker(b).origin;
  } catch {
    return false;
  }
}

/** A wildcard or a tab in a topic makes a broker hang up. */
export function checkPrefix(prefix: string): void {
  if (prefix.length > 100 || !/^[\w-]+(\/[\w-]+)*$/.test(prefix)) throw new Failure('mqtt.badPrefix');
}
