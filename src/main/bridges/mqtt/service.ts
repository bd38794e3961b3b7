import { X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { Failure, message, type Message } from '../../../shared/message';
import { parseDecimal } from '../../../shared/numbers';
import {
  INTERVAL_RANGE,
  MAX_CA_LENGTH,
  checkPrefix,
  isSameBroker,
  mqttSettings,
  parseBroker,
  type MqttSettings,
  type MqttView,
} from '../../../shared/services/mqtt';
import { fileFailure } from '../../file-errors';
import type { Service, ServiceDefinition } from '../../studio/service';
import type { Studio } from '../../studio/studio';
import { Bridge } from './bridge';
import { Ledger } from './ledger';
import { hostTopic } from './topics';

function checkCa(pem: string): string {
  try {
    new X509Certificate(pem);
  } catch {
    throw new Failure('mqtt.badCa');
  }
  return pem;
}

function readCa(file: string): string {
  let pem = '';
  try {
    const found = statSync(file);
    if (found.isFile() && found.size <= MAX_CA_LENGTH) pem = readFileSync(file, 'utf8');
  } catch (error) {
    throw fileFailure(error, file);
  }
  return checkCa(pem);
}

function readInterval(text: string): number {
  const seconds = parseDecimal(text);
  const [low, high] = INTERVAL_RANGE;
  if (typeof seconds === 'number' && seconds >= low && seconds <= high) return seconds;
  throw new Failure('mqtt.badInterval', { low, high });
}

class MqttService implements Service<'mqtt'> {
  private settings = mqttSettings.parse({});
  private ledger?: Ledger;
  private bridge?: Bridge;
  private loginText = '';
  /** The environment's password is for the first broker of this run, and goes to no other. */
  private firstUrl = '';

  constructor(private readonly studio: Studio) {}

  async configure(settings: MqttSettings): Promise<void> {
    const { url, ca, discoveryPrefix } = settings;
    const broker = url ? parseBroker(url) : undefined;
    if (ca) checkCa(ca);
    checkPrefix(discoveryPrefix);
    this.settings = settings;
    this.firstUrl ||= url;
    const login = broker && {
      broker,
      ca,
      password: this.password().text,
      hostId: this.openLedger().value.hostId,
    };
    const loginText = JSON.stringify(login ?? null);
    if (loginText === this.loginText) return this.bridge?.configure(settings);
    await this.close();
    this.bridge = login && new Bridge(this.studio, this.ledger!, login, settings);
    this.loginText = loginText;
  }

  view(): MqttView {
    const { url, ca, intervalSeconds, discovery, discoveryPrefix } = this.settings;
    return {
      url,
      intervalSeconds,
      discovery,
      discoveryPrefix,
      passwordSource: this.password().source,
      hasCa: ca !== '',
      state: this.bridge?.connection.state ?? 'off',
      summary: this.summary() ?? message('mqtt.state.off'),
      hostTopic: this.bridge ? hostTopic(this.ledger!.value.hostId) : null,
    };
  }

  summary(): Message | undefined {
    return this.bridge?.connection.summary;
  }

  async close(): Promise<void> {
    const { bridge } = this;
    this.bridge = undefined;
    await bridge?.close();
  }

  private password(): { source: MqttView['passwordSource']; text: string } {
    const { url, password, passwordFor } = this.settings;
    const given = process.env.UPIO_MQTT_PASSWORD;
    if (given && isSameBroker(url, this.firstUrl)) return { source: 'environment', text: given };
    if (password && isSameBroker(url, passwordFor || url)) return { source: 'stored', text: password };
    return { source: 'none', text: '' };
  }

  private openLedger(): Ledger {
    if (this.ledger) return this.ledger;
    const ledger = (this.ledger = new Ledger(this.studio.dataFolder));
    ledger.onSaveError = (reason) => this.studio.notify('warning', reason);
    if (ledger.problem) ledger.onSaveError(ledger.problem);
    return ledger;
  }
}

export const mqttService: ServiceDefinition<'mqtt', Studio> = {
  flags: [
    { name: 'mqtt', value: 'url', help: 'help.mqtt' },
    { name: 'mqtt-ca', value: 'file', help: 'help.mqttCa' },
    { name: 'mqtt-interval', value: 'seconds', help: 'help.mqttInterval' },
    { name: 'mqtt-discovery', value: 'prefix', help: 'help.mqttDiscovery' },
  ],
  fromFlags({ mqtt: url, 'mqtt-ca': ca, 'mqtt-interval': interval, 'mqtt-discovery': prefix }) {
    if (url !== undefined) parseBroker(String(url));
    if (prefix !== undefined) checkPrefix(String(prefix));
    return {
      ...(url !== undefined && { url: String(url) }),
      ...(ca !== undefined && { ca: readCa(String(ca)) }),
      ...(interval !== undefined && { intervalSeconds: readInterval(String(interval)) }),
      ...(prefix !== undefined &&
        (prefix === 'off' ? { discovery: false } : { discovery: true, discoveryPrefix: String(prefix) })),
    };
  },
  complete({ url, password, passwordFor }, before) {
    if (password !== undefined) return { passwordFor: passwordFor ?? '' };
    const isElsewhere = url !== undefined && !isSameBroker(url, before.passwordFor || before.url);
    return isElsewhere ? { password: '', passwordFor: '' } : { passwordFor: before.passwordFor };
  },
  create: (studio) => new MqttService(studio),
};
