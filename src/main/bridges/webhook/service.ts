import { createHash } from 'node:crypto';
import { alarmKey } from '../../../shared/alarms';
import { languageFor } from '../../../shared/locales/languages';
import { createTranslator, type Translator } from '../../../shared/locales/translator';
import { Failure, message, type Message } from '../../../shared/message';
import { parseDecimal } from '../../../shared/numbers';
import {
  REMIND_RANGE,
  webhookSettings,
  type WebhookSettings,
  type WebhookView,
} from '../../../shared/services/webhook';
import { endsWithin, wallNow, type Clock } from '../../clock';
import { systemLocale } from '../../installation';
import type { Service, ServiceDefinition } from '../../studio/service';
import type { Studio } from '../../studio/studio';
import { FloodGate } from './flood-gate';
import { envelopeOf, letterOf, testLetter, type Letter } from './letter';
import { Outbox } from './outbox';
import { parseUrl, post, type Post } from './post';
import { Reminders, needsReminder } from './reminders';
import type { Report } from './report';
import { UnsentFile, toEntries, toReports } from './unsent-file';

const LAST_TRY_MS = 800;

const receiverOf = ({ url, format }: WebhookSettings): string =>
  createHash('sha256').update(`${format} ${url}`).digest('hex').slice(0, 16);

/** ntfy shows JSON that is sent to a topic as it is, braces and all. */
const suggestsText = ({ url, format }: WebhookSettings): boolean =>
  url !== '' && format === 'json' && /\bntfy\b/.test(new URL(url).hostname);

/** Posts the start and the end of each alarm: journal → flood gate → outbox → receiver. */
class Webhook implements Service<'webhook'> {
  private settings = webhookSettings.parse({});
  private unsent?: UnsentFile;
  private notice?: number;
  private readonly clock: Clock;
  private readonly gate: FloodGate;
  private readonly outbox: Outbox;
  private readonly reminders: Reminders;

  constructor(
    private readonly studio: Studio,
    private readonly post: Post,
  ) {
    const { journal } = studio;
    const { clock } = studio.machine;
    this.clock = clock;
    this.gate = new FloodGate({
      clock,
      silenceMs: (report) => this.silenceMs(report),
      onPass: (report) => this.outbox.add(report),
    });
    this.outbox = new Outbox({
      clock,
      isWanted: (report) => this.isWanted(report),
      deliver: async (report) => {
        await this.send(letterOf(report, this.translator, wallNow(clock)));
        this.reminders.noteTold(report.alarm);
      },
      onWithdrawn: (report) => void (report.isReminder || this.gate.takeBack(report)),
      onRefused: (cause) => studio.notify('error', message('webhook.setAside', { cause })),
      onChange: () => this.remember(),
      onTrouble: (cause) => {
        if (cause) this.notice = studio.notify('error', message('webhook.failing', { cause }));
        else studio.dismissNotice(this.notice!);
      },
    });
    this.reminders = new Reminders({
      clock,
      journal,
      isBusy: () => this.outbox.waiting.length > 0,
      onDue: (report) => this.outbox.add(report),
    });
    journal.on('alarm', (alarm) => {
      if (!this.settings.url) return;
      // The report gets a copy of the alarm, because the journal goes on changing its peak.
      this.gate.add({ alarm: { ...alarm }, leftOut: 0 });
      this.remember();
    });
    // A silence may have been ended early.
    journal.on('change', () => this.gate.look());
  }

  configure(settings: WebhookSettings): void {
    if (settings.url) parseUrl(settings.url);
    const isOtherReceiver = receiverOf(settings) !== receiverOf(this.settings);
    this.settings = settings;
    this.reminders.repeatEvery(settings.url ? settings.remindMinutes : null);
    if (!settings.url) this.discardAll();
    else if (!this.unsent) this.pickUp();
    else if (isOtherReceiver) this.outbox.startAfresh();
    this.remember();
  }

  view(): WebhookView {
    const { url, format, remindMinutes } = this.settings;
    return {
      isOn: url !== '',
      format,
      remindMinutes,
      suggestsText: suggestsText(this.settings),
      waiting: this.outbox.waiting.length + this.gate.held.length,
      setAside: this.outbox.refused.length,
      problem: this.outbox.problem ?? null,
      summary: this.summary() ?? null,
    };
  }

  secrets(): Record<string, string> {
    return { url: this.settings.url };
  }

  summary(): Message | undefined {
    if (!this.settings.url) return undefined;
    const { problem, refused } = this.outbox;
    const waiting = this.outbox.waiting.length + this.gate.held.length;
    const state = problem
      ? message('webhook.stuck', { waiting, cause: problem })
      : message('webhook.on', { waiting });
    return refused.length > 0 ? message('webhook.withRefused', { state, count: refused.length }) : state;
  }

  async test(): Promise<Message> {
    if (!this.settings.url) throw new Failure('webhook.noUrl');
    const status = await this.send(testLetter(this.translator, wallNow(this.clock)));
    this.outbox.startAfresh();
    return message('webhook.tested', { status });
  }

  async close(): Promise<void> {
    this.reminders.repeatEvery(null);
    this.gate.open();
    await endsWithin(this.clock, LAST_TRY_MS, this.outbox.tryNow());
    const { unsent } = this;
    this.unsent = undefined;
    this.settings = { ...this.settings, url: '' };
    this.discardAll();
    await unsent?.close();
  }

  private get translator(): Translator {
    return createTranslator(languageFor(this.studio.settings.value.preferences.language, systemLocale()));
  }

  private async send(letter: Letter): Promise<number> {
    const { url, format } = this.settings;
    return this.post(parseUrl(url), envelopeOf(letter, format), this.clock);
  }

  /** The journal knows better than the report, which is a copy from before someone may have silenced it. */
  private silenceMs({ alarm }: Report): number {
    const { entries } = this.studio.journal;
    const key = alarmKey(entries.find(({ id }) => id === alarm.id) ?? alarm);
    const latest = entries.find((entry) => alarmKey(entry) === key);
    return Math.max(0, (latest?.silencedUntil ?? 0) - wallNow(this.clock));
  }

  private isWanted(report: Report): boolean {
    if (!report.isReminder) return this.silenceMs(report) === 0;
    const alarm = this.studio.journal.entries.find(({ id }) => id === report.alarm.id);
    return alarm !== undefined && needsReminder(alarm, wallNow(this.clock));
  }

  private discardAll(): void {
    this.gate.clear();
    this.outbox.clear();
  }

  private pickUp(): void {
    const { studio, gate, outbox, reminders } = this;
    const file = new UnsentFile(studio.dataFolder);
    file.onSaveError = studio.settings.onSaveError;
    if (file.problem) studio.notify('warning', file.problem);
    if (suggestsText(this.settings)) studio.notify('warning', message('webhook.suggestTextFlag'));
    const { unsent, refused, refusedBy, toldAt, repeatsFullAt, remindersFullAt } = file.value;
    gate.repeats.resume(repeatsFullAt);
    reminders.allowance.resume(remindersFullAt);
    reminders.toldAt = toldAt;
    outbox.refused = toReports(refused, studio.journal.entries);
    if (refusedBy !== receiverOf(this.settings)) outbox.startAfresh();
    for (const report of toReports(unsent, studio.journal.entries)) outbox.add(report);
    this.unsent = file;
  }

  private remember(): void {
    const { gate, outbox, reminders } = this;
    this.unsent?.keep({
      unsent: toEntries([...outbox.waiting, ...gate.held]),
      refused: toEntries(outbox.refused),
      refusedBy: outbox.refused.length > 0 ? receiverOf(this.settings) : undefined,
      toldAt: reminders.toldAt,
      repeatsFullAt: gate.repeats.fullDate,
      remindersFullAt: reminders.allowance.fullDate,
    });
  }
}

function readMinutes(text: string): number | null {
  if (text === 'none') return null;
  const minutes = parseDecimal(text, ',');
  const [low, high] = REMIND_RANGE;
  if (typeof minutes === 'number' && minutes >= low && minutes <= high) return minutes;
  throw new Failure('webhook.badRemind', { low, high: `${high}` });
}

/** Tests pass their own `send`, and so run the service without a socket. */
export const webhookServiceWith = (send: Post): ServiceDefinition<'webhook', Studio> => ({
  flags: [
    { name: 'webhook', value: 'url', help: 'help.webhook' },
    { name: 'webhook-format', value: 'json|text', help: 'help.webhookFormat' },
    { name: 'remind', value: 'minutes', help: 'help.remind' },
  ],
  fromFlags({ webhook: url, 'webhook-format': format, remind }) {
    const changes: Partial<WebhookSettings> = {};
    if (url !== undefined) changes.url = parseUrl(`${url}`).href;
    if (format === 'json' || format === 'text') changes.format = format;
    else if (format !== undefined) throw new Failure('webhook.badFormat');
    if (remind !== undefined) changes.remindMinutes = readMinutes(`${remind}`);
    return changes;
  },
  create: (studio) => new Webhook(studio, send),
});

export const webhookService = webhookServiceWith(post);
