import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import type { MqttClient } from 'mqtt';
import { message, type Message } from '../../../shared/message';
import type { Broker, MqttState } from '../../../shared/services/mqtt';
import { endsWithin, systemClock } from '../../clock';
import { builtFile } from '../../installation';
import { Freshness } from './freshness';
import type * as Library from './library';
import { BIRTH_TOPIC, commandTopic, hostTopic } from './topics';

const PING_MS = 1000;
const KEEPALIVE_SECONDS = 10;
const CONNECT_MS = 10_000;
const RETRY_MS = { first: 500, longest: 5000 };
const GOODBYE_MS = 800;
const MAX_UNSENT_BYTES = 64 * 1024;
/** The codes with which a broker turns down a user or a password. */
const LOGIN_REFUSED: unknown[] = [4, 5];

export interface Login {
  broker: Broker;
  password: string;
  ca: string;
  hostId: string;
}

interface ConnectionEvents {
  /** The broker is new, or has not been sent everything. */
  ready: [];
  failed: [];
  /** Home Assistant has started. */
  birth: [];
  command: [topic: string, payload: Buffer, doubt: 'retained' | 'late' | undefined];
  denied: [];
}

function causeOf({ code, message: detail }: Error & { code?: unknown }): Message {
  if (LOGIN_REFUSED.includes(code)) return message('mqtt.loginRefused');
  if (code === 'ECONNREFUSED') return message('mqtt.nobodyListens');
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return message('mqtt.unknownHost');
  if (code === 'ECONNRESET' || code === 'EPIPE') return message('mqtt.hungUp');
  if (/CERT|SIGNATURE/.test(String(code))) return message('mqtt.untrusted', { detail: String(code) });
  return /timeout/i.test(detail)
    ? message('mqtt.silent')
    : message('plain', { text: detail || String(code) });
}

/** The line to a broker. Each attempt has a client of its own, so nothing is kept for later. */
export class Connection extends EventEmitter<ConnectionEvents> {
  private client!: MqttClient;
  /** Set while connected. */
  private freshness?: Freshness;
  private cause?: Message;
  private wasStalled = false;
  private retryMs = RETRY_MS.first;
  private retry?: NodeJS.Timeout;
  private isClosed = false;
  private readonly pinging: NodeJS.Timeout;

  constructor(private readonly login: Login) {
    super();
    this.open();
    this.pinging = setInterval(() => this.ping(), PING_MS);
  }

  get state(): Exclude<MqttState, 'off'> {
    if (!this.freshness) return this.cause ? 'failed' : 'connecting';
    return this.freshness.isFresh(Date.now()) ? 'connected' : 'stalled';
  }

  get summary(): Message {
    const { state, cause } = this;
    return message(`mqtt.state.${state}`, {
      broker: this.login.broker.origin,
      ...(state === 'failed' && { cause }),
    });
  }

  /** To be asked before publishing. What cannot be sent now is sent later in its newest form. */
  get hasRoom(): boolean {
    return this.state === 'connected' && this.client.stream.writableLength < MAX_UNSENT_BYTES;
  }

  /** All that we publish is a state, and so is retained. `onTaken` asks the broker for a receipt. */
  publish(topic: string, payload: string, onTaken?: () => void): void {
    if (!onTaken) this.client.publish(topic, payload, { retain: true });
    else this.client.publish(topic, payload, { retain: true, qos: 1 }, (error) => error || onTaken());
  }

  async close(): Promise<void> {
    const { client } = this;
    this.isClosed = true;
    clearInterval(this.pinging);
    clearTimeout(this.retry);
    if (this.freshness) {
      // A clean end sends no will.
      const goodbye = client.publishAsync(hostTopic(this.login.hostId), 'offline', { retain: true, qos: 1 });
      await endsWithin(
        systemClock,
        GOODBYE_MS,
        goodbye.then(() => client.endAsync()),
      );
    }
    client.end(true);
    client.stream.destroy();
  }

  private open(): void {
    const {
      broker: { protocol, host, port, username },
      password,
      ca,
      hostId,
    } = this.login;
    const file = builtFile('mqtt-library.cjs');
    const { connect } = createRequire(file)(file) as typeof Library;
    const client = (this.client = connect({
      protocol,
      host,
      port,
      username,
      password: (username && password) || undefined,
      ca: ca || undefined,
      rejectUnauthorized: true,
      clientId: `upio-${hostId}`,
      clean: true,
      keepalive: KEEPALIVE_SECONDS,
      connectTimeout: CONNECT_MS,
      reconnectPeriod: 0,
      queueQoSZero: false,
      // Its table of all 65,536 numbers would cost several megabytes.
      writeCache: false,
      will: { topic: hostTopic(hostId), payload: Buffer.from('offline'), retain: true, qos: 1 },
    }));
    let cause: Message | undefined;
    const onError = (error: Error): void => {
      cause ??= causeOf(error);
      client.stream.destroy();
    };
    client.on('error', onError);
    client.stream.on('error', onError);
    client.once('close', () => this.onLost(cause ?? message('mqtt.hungUp')));
    client.on('connect', () => this.onConnected());
    client.on('packetreceive', ({ cmd }) => cmd === 'pingresp' && this.freshness?.onAnswer(Date.now()));
    client.on('message', (topic, payload, { retain }) => this.onMessage(topic, payload, retain));
  }

  private onConnected(): void {
    if (this.isClosed) return;
    this.freshness = new Freshness(Date.now());
    this.cause = undefined;
    this.wasStalled = false;
    // At QoS 0 a broker neither queues a command nor repeats it.
    this.client.subscribe([commandTopic('+', '+'), BIRTH_TOPIC], { qos: 0 }, (error, _, answer) => {
      if (error && answer) this.emit('denied');
    });
    this.emit('ready');
  }

  private onMessage(topic: string, payload: Buffer, isRetained: boolean): void {
    if (this.isClosed) return;
    if (topic !== BIRTH_TOPIC)
      this.emit(
        'command',
        topic,
        payload,
        isRetained ? 'retained' : this.state === 'connected' ? undefined : 'late',
      );
    else if (!isRetained && payload.toString() === 'online') this.emit('birth');
  }

  private onLost(cause: Message): void {
    const isNews = cause.key !== this.cause?.key;
    this.freshness = undefined;
    if (this.isClosed) return;
    this.cause = cause;
    this.client.end(true);
    this.retry = setTimeout(() => this.open(), this.retryMs);
    this.retryMs = Math.min(RETRY_MS.longest, 2 * this.retryMs);
    if (isNews) this.emit('failed');
  }

  private ping(): void {
    if (this.freshness?.ask(Date.now())) this.client.sendPing();
    if (this.state === 'stalled') this.wasStalled = true;
    if (this.state !== 'connected') return;
    this.retryMs = RETRY_MS.first;
    if (this.wasStalled) this.emit('ready');
    this.wasStalled = false;
  }
}
