import { message, reasonOf, type Message } from '../../../shared/message';
import type { HeartbeatSettings, HeartbeatView } from '../../../shared/services/heartbeat';
import type { Service, ServiceDefinition } from '../../studio/service';
import type { Studio } from '../../studio/studio';
import { get, parseUrl, type Get } from '../webhook/post';

const BEAT_MS = 60_000;
/** A board that is reconnecting just when a beat is due must not cost a whole minute. */
const PAUSED_LOOK_MS = 5000;
const FAILURES_BEFORE_NOTICE = 3;

const parseHeartbeatUrl = (text: string): URL => parseUrl(text, 'heartbeat.badUrl');

/** Calls a URL every minute while a board gives readings, so that another service notices when that ends. */
class Heartbeat implements Service<'heartbeat'> {
  private url = '';
  private isPaused = false;
  private problem?: Message;
  private failures = 0;
  private notice?: number;
  private cancel?: () => void;

  constructor(
    private readonly studio: Studio,
    private readonly get: Get,
  ) {}

  configure({ url }: HeartbeatSettings): void {
    if (url) parseHeartbeatUrl(url);
    if (url === this.url) return;
    this.cancel?.();
    this.url = url;
    this.endFailure();
    // The first beat waits for no board: it shows whoever sets this up that the URL works.
    if (url) this.beatIf(true);
  }

  view(): HeartbeatView {
    return { isFailing: this.problem !== undefined, summary: this.summary() ?? null };
  }

  secrets(): Record<string, string> {
    return { url: this.url };
  }

  summary(): Message | undefined {
    if (!this.url) return undefined;
    if (this.problem) return message('heartbeat.failing', { cause: this.problem });
    return message(this.isPaused ? 'heartbeat.paused' : 'heartbeat.on');
  }

  close(): Promise<void> {
    this.configure({ url: '' });
    return Promise.resolve();
  }

  private hasReadings(): boolean {
    return [...this.studio.boards.feeds.values()].some(({ board }) => board.status.state === 'live');
  }

  private beatIf(isWatching: boolean): void {
    const { clock } = this.studio.machine;
    this.isPaused = !isWatching;
    this.cancel = clock.after(isWatching ? BEAT_MS : PAUSED_LOOK_MS, () => this.beatIf(this.hasReadings()));
    if (isWatching) void this.send();
  }

  private async send(): Promise<void> {
    const { url, studio } = this;
    try {
      await this.get(parseHeartbeatUrl(url), studio.machine.clock);
      if (url === this.url) this.endFailure();
    } catch (error) {
      if (url !== this.url) return;
      this.problem = reasonOf(error);
      if (++this.failures === FAILURES_BEFORE_NOTICE) this.notice = studio.notify('warning', this.summary()!);
    }
  }

  private endFailure(): void {
    if (this.notice !== undefined) this.studio.dismissNotice(this.notice);
    this.notice = undefined;
    this.problem = undefined;
    this.failures = 0;
  }
}

/** Tests pass their own `send`, and so run the service without a socket. */
export const heartbeatServiceWith = (send: Get): ServiceDefinition<'heartbeat', Studio> => ({
  flags: [{ name: 'heartbeat', value: 'url', help: 'help.heartbeat' }],
  fromFlags: ({ heartbeat: url }) => (url === undefined ? {} : { url: parseHeartbeatUrl(`${url}`).href }),
  create: (studio) => new Heartbeat(studio, send),
});

export const heartbeatService = heartbeatServiceWith(get);
