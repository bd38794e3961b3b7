import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import type { MqttClient } from 'mqtt';
import { message, type Message } from '../../../shared/message';
import type { Broker, MqttState } from '../../../shared/services/mqtt';
import { endsWithin, systemClock } from '../../clock';
import { builtFile } from '../../installation';
import { Freshness } from './freshness';
import type * as Library from './library';
import { ReadBack, type Sent } from './read-back';
import { BIRTH_TOPIC, boardTopic, commandTopic, hostTopic, probeTopic } from './topics';

const PING_MS = 1000;
const KEEPALIVE_SECONDS = 10;
const CONNECT_MS = 10_000;
const RETRY_MS = { first: 500, longest: 5000 };
const GOODBYE_MS = 800;
const MAX_UNSENT_BYTES = 64 * 1024;
const MAX_TOPICS_NAMED = 3;
/** The codes with which a broker turns down a user or a password. */
const LOGIN_REFUSED: unknown[] = [4, 5];

export interface Login {
  broker: Broker;
  password: string;
  ca: string;
  hostId: string;
}

interface ConnectionEvents {
  /** Everything has to be published again: the connection is new, or the broker has stopped dropping messages. */
  ready: [];
  /** The connection is lost, or the broker drops messages. */
  failed: [];
  /** A computer, which may be this one, has just published on a board's topic. */
  board: [id: string, leaf: 'availability' | 'host', payload: string];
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
  /** Set once the broker has sent what it retains. */
  private isListening = false;
  private readBack = new ReadBack();
  private wasDenied = false;
  /** By board id, the computer that had the board last. */
  private readonly hosts = new Map<string, string>();
  private cause?: Message;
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
    if (this.readBack.missed.length > 0) return 'failed';
    return this.freshness.isFresh(Date.now()) ? 'connected' : 'stalled';
  }

  get summary(): Message {
    const { state, cause } = this;
    const broker = this.login.broker.origin;
    if (state !== 'failed') return message(`mqtt.state.${state}`, { broker });
    if (cause) return message('mqtt.state.failed', { broker, cause });
    const { missed } = this.readBack;
    const named = missed.length > MAX_TOPICS_NAMED ? [...missed.slice(0, MAX_TOPICS_NAMED), '…'] : missed;
    return message('mqtt.state.denied', { broker, topics: named.join(', ') });
  }

  /** Whether a message may be published now. What cannot be sent now is sent later in its newest form. */
  get hasRoom(): boolean {
    if (!this.isListening || this.freshness!.hasFallenSilent(Date.now())) return false;
    return this.client.stream.writableLength < MAX_UNSENT_BYTES;
  }

  /** Whether another computer had this board last. */
  isElsewhere(id: string): boolean {
    return (this.hosts.get(id) || this.login.hostId) !== this.login.hostId;
  }

  /** All that we publish is a state, and so is retained. `onTaken` asks the broker for a receipt. */
  publish(topic: string, payload: string, onTaken?: () => void): void {
    const sent = { topic, payload, retain: true };
    // A topic that is given up, as by turning discovery off, needs no access any more.
    if (payload === '') this.stopAwaiting(topic);
    else if (this.readBack.onSending(sent, Date.now())) this.client.subscribe(topic, { qos: 0 });
    if (!onTaken) this.send(sent);
    else this.client.publish(topic, payload, { retain: true, qos: 1 }, (error) => error || onTaken());
  }

  async close(): Promise<void> {
    const { client } = this;
    this.isClosed = true;
    clearInterval(this.pinging);
    clearTimeout(this.retry);
    if (this.freshness) {
      // After a clean disconnect the broker does not publish our last will, so "offline" is published here.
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
      // The library's cache of all 65,536 two-byte numbers would cost several megabytes.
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
    client.on('packetreceive', ({ cmd }) => cmd === 'pingresp' && this.onPingAnswered());
    client.on('message', (topic, payload, { retain }) => this.onMessage(topic, payload, retain));
  }

  private onConnected(): void {
    if (this.isClosed) return;
    this.freshness = new Freshness(Date.now());
    this.cause = undefined;
    this.readBack = new ReadBack();
    this.hosts.clear();
    const filters = [
      commandTopic('+', '+'),
      boardTopic('+', 'host'),
      boardTopic('+', 'availability'),
      BIRTH_TOPIC,
    ];
    // At QoS 0 a broker neither queues a command nor repeats it.
    this.client.subscribe(filters, { qos: 0 }, (error, _, answer) => {
      if (error && answer) this.emit('denied');
    });
    this.ping();
  }

  private onPingAnswered(): void {
    const { freshness, readBack } = this;
    if (!freshness || this.isClosed) return;
    freshness.onAnswer(Date.now());
    for (const sent of readBack.onProof(freshness.provenAt)) this.send(sent);
    const probe = { topic: probeTopic(this.login.hostId), payload: '', retain: false };
    if (readBack.onSending(probe, Date.now())) this.send(probe);
    const isDenied = readBack.missed.length > 0;
    if (this.isListening && isDenied === this.wasDenied) return;
    this.isListening = true;
    this.wasDenied = isDenied;
    this.emit(isDenied ? 'failed' : 'ready');
  }

  private send({ topic, payload, retain }: Sent): void {
    this.client.publish(topic, payload, { retain });
  }

  private stopAwaiting(topic: string): void {
    if (this.readBack.settle(topic)) this.client.unsubscribe(topic);
  }

  private onMessage(topic: string, payload: Buffer, isRetained: boolean): void {
    if (this.isClosed) return;
    if (!isRetained) this.stopAwaiting(topic);
    if (topic === BIRTH_TOPIC && !isRetained && payload.toString() === 'online') this.emit('birth');
    const [, id, leaf] = /^upio\/([^/]+)\/(host|availability)$/.exec(topic) ?? [];
    if (id && leaf === 'host') this.hosts.set(id, payload.toString());
    if (id && !isRetained) this.emit('board', id, leaf as 'host' | 'availability', payload.toString());
    if (!topic.endsWith('/set') || topic === probeTopic(this.login.hostId)) return;
    const isFresh = this.freshness?.isFresh(Date.now());
    this.emit('command', topic, payload, isRetained ? 'retained' : isFresh ? undefined : 'late');
  }

  private onLost(cause: Message): void {
    const isNews = cause.key !== this.cause?.key;
    this.freshness = undefined;
    this.isListening = false;
    if (this.isClosed) return;
    this.cause = cause;
    this.client.end(true);
    this.retry = setTimeout(() => this.open(), this.retryMs);
    this.retryMs = Math.min(RETRY_MS.longest, 2 * this.retryMs);
    if (isNews) this.emit('failed');
  }

  private ping(): void {
    if (this.freshness?.ask(Date.now())) this.client.sendPing();
    if (this.isListening) this.retryMs = RETRY_MS.first;
  }
}
