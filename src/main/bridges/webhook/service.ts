import { languageFor } from '../../../shared/locales/languages';
import { createTranslator, type Translator } from '../../../shared/locales/translator';
import { Failure, message, type Message } from '../../../shared/message';
import { webhookSettings, type WebhookSettings, type WebhookView } from '../../../shared/services/webhook';
import { endsWithin, systemClock, wallNow } from '../../clock';
import { systemLocale } from '../../installation';
import type { Service, ServiceDefinition } from '../../studio/service';
import type { Studio } from '../../studio/studio';
import { FloodGate } from './flood-gate';
import { envelopeOf, letterOf, testLetter, type Letter } from './letter';
import { Outbox } from './outbox';
import { parseUrl, post } from './post';
import { UnsentFile } from './unsent-file';

const LAST_TRY_MS = 800;

/** Posts the start and the end of each alarm: journal → flood gate → outbox → receiver. */
class Webhook implements Service<'webhook'> {
  private settings = webhookSettings.parse({});
  private unsent?: UnsentFile;
  private notice?: number;
  private readonly gate = new FloodGate(systemClock, (report) => this.outbox.add(report));
  private readonly outbox: Outbox = new Outbox({
    clock: systemClock,
    deliver: async (report) => void (await this.send(letterOf(report, this.translator, wallNow()))),
    onChange: () => this.remember(),
    onTrouble: (cause) => {
      if (cause) this.notice = this.studio.notify('error', message('webhook.failing', { cause }));
      else this.studio.dismissNotice(this.notice!);
    },
  });

  constructor(private readonly studio: Studio) {
    studio.journal.on('alarm', (alarm) => {
      if (!this.settings.url) return;
      // A copy, because the journal goes on changing its peak.
      this.gate.add({ alarm: { ...alarm }, leftOut: 0 });
      this.remember();
    });
  }

  configure(settings: WebhookSettings): void {
    if (settings.url) parseUrl(settings.url);
    this.settings = settings;
    if (!settings.url) {
      this.gate.open();
      this.outbox.clear();
      this.remember();
    } else if (this.unsent) void this.outbox.tryNow();
    else this.pickUp();
  }

  view(): WebhookView {
    const { url, format } = this.settings;
    const waiting = this.outbox.waiting.length + this.gate.held.length;
    return { isOn: url !== '', format, waiting, problem: this.outbox.problem ?? null };
  }

  secrets(): Record<string, string> {
    return { url: this.settings.url };
  }

  summary(): Message | undefined {
    const { isOn, waiting, problem } = this.view();
    if (!isOn) return undefined;
    return problem
      ? message('webhook.stuck', { waiting, cause: problem })
      : message('webhook.on', { waiting });
  }

  async test(): Promise<Message> {
    if (!this.settings.url) throw new Failure('webhook.noUrl');
    const status = await this.send(testLetter(this.translator, wallNow()));
    void this.outbox.tryNow();
    return message('webhook.tested', { status });
  }

  async close(): Promise<void> {
    this.gate.open();
    await endsWithin(systemClock, LAST_TRY_MS, this.outbox.tryNow());
    const { unsent } = this;
    this.unsent = undefined;
    this.settings = { ...this.settings, url: '' };
    this.outbox.clear();
    await unsent?.save();
  }

  private get translator(): Translator {
    return createTranslator(languageFor(this.studio.settings.value.preferences.language, systemLocale()));
  }

  private async send(letter: Letter): Promise<number> {
    const { url, format } = this.settings;
    return post(parseUrl(url), envelopeOf(letter, format), systemClock);
  }

  private pickUp(): void {
    const { studio } = this;
    const unsent = (this.unsent = new UnsentFile(studio.dataFolder));
    unsent.onSaveError = studio.settings.onSaveError;
    if (unsent.problem) studio.notify('warning', unsent.problem);
    for (const report of unsent.reportsAmong(studio.journal.entries)) this.outbox.add(report);
  }

  private remember(): void {
    this.unsent?.keep([...this.outbox.waiting, ...this.gate.held]);
  }
}

export const webhookService: ServiceDefinition<'webhook', Studio> = {
  flags: [
    { name: 'webhook', value: 'url', help: 'help.webhook' },
    { name: 'webhook-format', value: 'json|text', help: 'help.webhookFormat' },
  ],
  fromFlags({ webhook: url, 'webhook-format': format }) {
    const changes: Partial<WebhookSettings> = {};
    if (url !== undefined) changes.url = parseUrl(`${url}`).href;
    if (format === 'json' || format === 'text') changes.format = format;
    else if (format !== undefined) throw new Failure('webhook.badFormat');
    return changes;
  },
  create: (studio) => new Webhook(studio),
};
