import type { ChannelInfo } from '../../../shared/channels';
import type { Profile } from '../../../shared/firmware/registry';
import type { Translator } from '../../../shared/locales/translator';
import type { MqttSettings } from '../../../shared/services/mqtt';
import { systemClock, wallNow } from '../../clock';
import type { BoardAlarms } from './board-alarms';
import type { Connection } from './connection';
import { discoveryOf } from './discovery';
import type { Ledger } from './ledger';
import { alarmPayload, readingsOf, statePayload } from './payloads';
import { boardTopic } from './topics';

const HEARTBEAT_MS = 30_000;

/** A board's last sample with what describes it. It has no values while the board is away. */
export interface Latest {
  time: number;
  values?: number[];
  channels: ChannelInfo[];
  profile: Profile;
  /** The numbered name, if several boards have the same name. */
  name?: string;
  /** The start of the latest command that this sample already shows the effect of. */
  commandedAt?: number;
}

const isConfig = (topic: string): boolean => topic.endsWith('/config');

export interface Outlet {
  connection: Pick<Connection, 'publish'>;
  ledger: Ledger;
  settings: MqttSettings;
  translator: Translator;
}

/** Keeps the topics of one board id up to date. A new announcer has sent nothing yet, and so publishes them all. */
export class Announcer {
  private readonly sent = new Map<string, string>();
  private described?: Pick<Latest, 'channels' | 'profile' | 'name'>;
  private commandedAt?: number;
  private state = { readings: '', at: -Infinity, isOnline: false };

  constructor(
    private readonly id: string,
    private readonly outlet: Outlet,
  ) {}

  /** Without `latest`, the board's entities and readings stay as they were. */
  update(latest: Latest | undefined, alarms: BoardAlarms): void {
    const { ledger, translator } = this.outlet;
    const isOnline = latest?.values !== undefined;
    if (isOnline) this.put(boardTopic(this.id, 'host'), ledger.value.hostId);
    if (latest) {
      this.describe(latest);
      this.tellState(latest);
    }
    this.put(boardTopic(this.id, 'alarm'), alarmPayload(alarms, isOnline, translator));
    this.put(boardTopic(this.id, 'availability'), isOnline ? 'online' : 'offline');
  }

  /**
   * Entities first, or Home Assistant would try their templates on empty states. The host last,
   * because another computer that remembers the board then announces it.
   */
  withdraw(): void {
    const topics = this.outlet.ledger.topicsOf(this.id);
    const rank = (topic: string): number => (isConfig(topic) ? 0 : topic.endsWith('/host') ? 2 : 1);
    for (const topic of topics.sort((a, b) => rank(a) - rank(b))) this.clear(topic);
    this.described = undefined;
    this.state = { readings: '', at: -Infinity, isOnline: false };
  }

  private describe({ channels, profile, name, values }: Latest): void {
    const { described } = this;
    if (channels === described?.channels && profile === described.profile && name === described.name) return;
    this.described = { channels, profile, name };
    const {
      id,
      outlet: { ledger, settings, translator },
    } = this;
    const device = {
      id,
      name,
      hostId: ledger.value.hostId,
      prefix: settings.discoveryPrefix,
      profile,
      channels,
      translator,
    };
    const configs = settings.discovery ? discoveryOf(device) : new Map<string, string>();
    for (const topic of ledger.topicsOf(id)) if (isConfig(topic) && !configs.has(topic)) this.clear(topic);
    for (const [topic, config] of configs) {
      // A changed entity may have another unit than the retained readings, so those are sent again.
      if (this.sent.get(topic) !== config) this.state.at = -Infinity;
      this.put(topic, config);
    }
    if (values) ledger.learn(id, profile, channels);
  }

  private tellState({ time, values, channels, commandedAt }: Latest): void {
    const now = systemClock.now();
    const isOnline = values !== undefined;
    // Whoever has sent a command waits to see its effect.
    const age = commandedAt === this.commandedAt ? now - this.state.at : Infinity;
    this.commandedAt = commandedAt;
    if (age < 1000 * this.outlet.settings.intervalSeconds && isOnline === this.state.isOnline) return;
    const readings = readingsOf(channels, values);
    const text = JSON.stringify(readings);
    if (text === this.state.readings && age < HEARTBEAT_MS) return;
    this.state = { readings: text, at: now, isOnline };
    this.send(boardTopic(this.id, 'state'), statePayload(isOnline ? time : wallNow(), readings));
  }

  private put(topic: string, payload: string): void {
    if (this.sent.get(topic) !== payload) this.send(topic, payload);
  }

  private send(topic: string, payload: string): void {
    this.sent.set(topic, payload);
    this.outlet.ledger.add(this.id, topic);
    this.outlet.connection.publish(topic, payload);
  }

  /** A topic leaves the ledger only once the broker has dropped it. */
  private clear(topic: string): void {
    if (this.sent.get(topic) === '') return;
    this.sent.set(topic, '');
    this.outlet.connection.publish(topic, '', () => {
      if (this.sent.get(topic) === '') this.outlet.ledger.remove(this.id, topic);
    });
  }
}
