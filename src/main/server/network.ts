import { join } from 'node:path';
import { Failure, errorText, message, reasonOf, type Message } from '../../shared/message';
import {
  DEFAULT_PORT,
  networkSettings,
  type NetworkSettings,
  type NetworkView,
} from '../../shared/services/network';
import type { Service } from '../studio/service';
import type { Studio } from '../studio/studio';
import { LOOPBACK, knownNames, linkHost, namesIn, staysLocal, urlHost } from './addresses';
import { loadCertificate, type Certificate } from './certificate';
import { BrowserServer } from './server';
import { ROLES, forgetTokens, newTokens, readTokens, writeTokens } from './tokens';

const ADDRESS_RETRY_MS = 3000;
/** Certificates are renewed every few months, and nobody restarts a machine in a cellar for that. */
const CERTIFICATE_INTERVAL_MS = 3_600_000;
const PLACE = ['host', 'cert', 'key'] as const;
export const ON_LOOPBACK = { host: '', cert: '', key: '' };

const isAbsent = (error: unknown): boolean =>
  error instanceof Failure && error.reason.key === 'network.absent';

function listenFailure(error: unknown, host: string, port: number): Failure {
  const { code = '' } = error as NodeJS.ErrnoException;
  return ['EADDRNOTAVAIL', 'ENOTFOUND', 'EAI_AGAIN'].includes(code)
    ? new Failure('network.absent', { host })
    : new Failure('cli.cannotListen', { port: `${port}`, detail: errorText(error) });
}

/** Decides where the server listens, and which links open it. */
export class Network implements Service<'network'> {
  /** The settings in force, which can differ from the stored ones. */
  private settings = networkSettings.parse({});
  private tokens = newTokens();
  private certificate?: Certificate;
  /** Set while it listens. */
  private port?: number;
  private hasStarted = false;
  /** Set while the address is not there yet, and loopback stands in. */
  private waiting?: { notice: number; timer: NodeJS.Timeout };
  private work: Promise<unknown> = Promise.resolve();
  private readonly server: BrowserServer;
  private readonly tokenFile: string;
  /** `upio serve` has no other window, so it always listens. */
  private readonly isHeadless: boolean;
  private readonly timer = setInterval(() => void this.rereadCertificate(), CERTIFICATE_INTERVAL_MS);

  constructor(private readonly studio: Studio) {
    this.server = new BrowserServer(studio, () => ({
      tokens: this.tokens,
      names: knownNames(this.settings),
      listedNames: namesIn(this.settings.names),
    }));
    this.tokenFile = join(studio.dataFolder, 'tokens.json');
    this.isHeadless = studio.host.kind === 'browser';
  }

  configure(settings: NetworkSettings): Promise<void> {
    const wanted = this.isHeadless && !settings.isOn ? { ...settings, ...ON_LOOPBACK } : settings;
    return this.inTurn(() => (this.hasStarted ? this.change(wanted) : this.start(wanted)));
  }

  view(): NetworkView {
    const { host } = this.settings;
    const isExposed = this.port !== undefined && !staysLocal(host) && !this.certificate;
    return { ...this.settings, warning: isExposed ? message('network.withoutTls', { host }) : null };
  }

  /** The two links. */
  secrets(): Record<string, string> {
    if (this.port === undefined) return {};
    return Object.fromEntries(ROLES.map((role) => [role, `${this.origin}/${this.tokens[role]}/`]));
  }

  renewSecrets(): Promise<void> {
    return this.inTurn(async () => {
      const tokens = newTokens();
      await (this.settings.keepsToken ? writeTokens(this.tokenFile, tokens) : forgetTokens(this.tokenFile));
      this.tokens = tokens;
      this.server.dropOnlookers();
    });
  }

  summary(): Message | undefined {
    if (this.waiting) return message('network.waiting', { host: this.settings.host });
    return this.port === undefined ? undefined : message('network.on', { origin: this.origin });
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return this.inTurn(async () => this.stop());
  }

  private get origin(): string {
    return `${this.certificate ? 'https' : 'http'}://${linkHost(this.settings)}:${this.port}`;
  }

  private inTurn(job: () => Promise<void>): Promise<void> {
    const done = this.work.then(job);
    this.work = done.catch(() => undefined);
    return done;
  }

  private async start(wanted: NetworkSettings): Promise<void> {
    const { studio } = this;
    const stored = networkSettings.parse(studio.settings.value.services?.network ?? {});
    const isByFlag = stored.isOn ? PLACE.some((key) => stored[key] !== wanted[key]) : wanted.isOn;
    this.hasStarted = true;
    this.settings = { ...wanted, isOn: false };
    if (wanted.keepsToken) await this.takeKeptTokens();
    try {
      await this.move(wanted, true);
      // Somebody who has started the desktop app with a flag may never look into Preferences.
      const { warning } = this.view();
      if (warning && !this.isHeadless && isByFlag) studio.notify('warning', warning);
    } catch (error) {
      if (!this.isHeadless || isByFlag) throw error;
      // A stored setting that fails must leave a way in, to mend it.
      const port = wanted.port === stored.port ? null : wanted.port;
      await this.move({ ...wanted, ...ON_LOOPBACK, names: '', port });
      studio.notify('error', message('network.fellBack', { cause: reasonOf(error) }));
    }
  }

  private async takeKeptTokens(): Promise<void> {
    const { studio, tokenFile: file } = this;
    const kept = await readTokens(file);
    if (typeof kept === 'object') return void (this.tokens = kept);
    if (kept === 'damaged') studio.notify('warning', message('network.tokensDamaged', { file }));
    await writeTokens(file, this.tokens).catch((error: unknown) => studio.notify('warning', reasonOf(error)));
  }

  private async change(wanted: NetworkSettings): Promise<void> {
    const before = this.settings;
    // Checked while the server is off too, so that a mistake shows where it is typed. Switching off always works.
    if (wanted.host !== before.host && wanted.host) urlHost(wanted.host);
    if (wanted.names !== before.names) namesIn(wanted.names);
    if (!wanted.isOn && (wanted.cert !== before.cert || wanted.key !== before.key))
      await loadCertificate(wanted);
    if (wanted.keepsToken !== before.keepsToken)
      await (wanted.keepsToken ? writeTokens(this.tokenFile, this.tokens) : forgetTokens(this.tokenFile));
    if (([...PLACE, 'isOn', 'port', 'names'] as const).every((key) => wanted[key] === before[key]))
      this.settings = wanted;
    else await this.move(wanted);
  }

  /** If the new place fails, it goes back to the old one. */
  private async move(wanted: NetworkSettings, mayWait = false): Promise<void> {
    if (!wanted.isOn && !this.isHeadless) {
      this.settings = wanted;
      return this.stop();
    }
    // Refuses a bad name while the old listener still stands.
    knownNames(wanted);
    const certificate = await loadCertificate(wanted);
    const port = wanted.port || (wanted.port === this.settings.port ? this.port : undefined) || wanted.port;
    try {
      await this.listen(wanted.host, port, certificate);
      this.stopWaiting();
    } catch (error) {
      if (mayWait && isAbsent(error)) {
        await this.listen(LOOPBACK, port, certificate);
        this.waiting = {
          notice: this.studio.notify('warning', message('network.waiting', { host: wanted.host })),
          timer: setInterval(() => void this.inTurn(() => this.tryAddress()), ADDRESS_RETRY_MS),
        };
      } else {
        await this.listenAsBefore();
        throw error;
      }
    }
    this.settings = wanted;
    this.certificate = certificate;
    if (wanted.keepsToken && port === null && this.port !== DEFAULT_PORT)
      this.studio.notify('warning', message('network.otherPort', { port: `${DEFAULT_PORT}` }));
    this.server.dropOnlookers();
  }

  private async listen(host: string, port: number | null, certificate?: Certificate): Promise<void> {
    const address = urlHost(host || LOOPBACK).replace(/^\[|\]$/g, '');
    try {
      this.port = await this.server.listen(address, port ?? DEFAULT_PORT, certificate);
    } catch (error) {
      if (port === null) return this.listen(host, 0, certificate);
      throw listenFailure(error, host, port);
    }
  }

  private async listenAsBefore(): Promise<void> {
    if (this.port === undefined) return;
    await this.listen(this.waiting ? LOOPBACK : this.settings.host, this.port, this.certificate).catch(
      (error: unknown) => this.studio.notify('error', reasonOf(error)),
    );
  }

  private async tryAddress(): Promise<void> {
    if (!this.waiting) return;
    await this.listen(this.settings.host, this.port!, this.certificate).then(
      () => this.stopWaiting(),
      () => this.listenAsBefore(),
    );
  }

  private async rereadCertificate(): Promise<void> {
    await this.inTurn(async () => {
      if (!this.certificate || this.port === undefined) return;
      this.certificate = await loadCertificate(this.settings);
      this.server.renewCertificate(this.certificate!);
    }).catch((error: unknown) => this.studio.notify('warning', reasonOf(error)));
  }

  private stopWaiting(): void {
    if (!this.waiting) return;
    clearInterval(this.waiting.timer);
    this.studio.dismissNotice(this.waiting.notice);
    this.waiting = undefined;
  }

  private stop(): void {
    this.stopWaiting();
    this.server.close();
    this.port = undefined;
  }
}
