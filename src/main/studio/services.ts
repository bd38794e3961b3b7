import { Failure, message, reasonOf, type Message } from '../../shared/message';
import {
  SERVICE_NAMES,
  SERVICE_SETTINGS,
  type ServiceName,
  type ServiceSettings,
  type ServiceViews,
} from '../../shared/services/registry';
import type { SettingsFile } from '../profiles/settings';
import { forDemo } from './demo';
import type { Service, ServiceDefinition, ServiceFlags } from './service';

export type ServiceDefinitions<S> = { [N in ServiceName]: ServiceDefinition<N, S> };

interface Owner {
  settings: SettingsFile;
  notify(severity: 'error', text: Message): void;
}

interface Running {
  definition: ServiceDefinition<ServiceName, unknown>;
  service: Service<ServiceName>;
  /** The stored settings with the flags on top. */
  settings: ServiceSettings<ServiceName>;
}

function changed(name: ServiceName, { definition, settings }: Running, changes: object): Running['settings'] {
  const parsed = SERVICE_SETTINGS[name].safeParse({ ...settings, ...changes });
  if (!parsed.success)
    throw new Failure('api.invalid', { detail: [name, ...parsed.error.issues[0]!.path].join('.') });
  return { ...parsed.data, ...definition.complete?.(changes, settings) };
}

/** The studio's services. It knows their settings, and nothing of what they do. */
export class Services<S extends Owner> {
  private readonly running = new Map<ServiceName, Running>();
  private changing: Promise<unknown> = Promise.resolve();

  constructor(private readonly studio: S) {}

  /** What was asked for by flag must work. A stored setting that fails must not keep the boards from starting. */
  async start(definitions: ServiceDefinitions<S>, flags: ServiceFlags): Promise<void> {
    const { studio } = this;
    for (const name of SERVICE_NAMES) {
      const definition = definitions[name] as Running['definition'];
      const stored = studio.settings.value.services?.[name] ?? {};
      const settings = SERVICE_SETTINGS[name].parse(studio.settings.isDemo ? forDemo(name, stored) : stored);
      this.running.set(name, { definition, settings, service: definition.create(studio) });
    }
    for (const [name, running] of this.running) {
      const byFlag = running.definition.fromFlags(flags);
      running.settings = changed(name, running, byFlag);
      try {
        await running.service.configure(running.settings);
      } catch (error) {
        if (Object.keys(byFlag).length > 0) throw error;
        studio.notify('error', reasonOf(error));
      }
    }
  }

  /** Only what the user changed is stored, so a flag never becomes a preference. */
  change(name: ServiceName, changes: object): Promise<void> {
    const work = async (): Promise<void> => {
      const running = this.running.get(name)!;
      const settings = changed(name, running, changes);
      await running.service.configure(settings);
      running.settings = settings;
      const { services } = this.studio.settings.value;
      const stored = SERVICE_SETTINGS[name].parse(services?.[name] ?? {});
      this.studio.settings.update({
        services: { ...services, [name]: changed(name, { ...running, settings: stored }, changes) },
      });
    };
    const change = this.changing.then(work);
    this.changing = change.catch(() => undefined);
    return change;
  }

  async preview(name: ServiceName, changes: object): Promise<Message | null> {
    await this.changing;
    const running = this.running.get(name)!;
    return (await running.service.preview?.(changed(name, running, changes))) ?? null;
  }

  async test(name: ServiceName): Promise<Message> {
    await this.changing;
    return (await this.running.get(name)!.service.test?.()) ?? message('api.invalid', { detail: name });
  }

  secretsOf(name: ServiceName): Record<string, string> {
    return this.running.get(name)!.service.secrets?.() ?? {};
  }

  async renewSecrets(name: ServiceName): Promise<void> {
    await this.running.get(name)!.service.renewSecrets?.();
  }

  get views(): ServiceViews {
    const entries = [...this.running].map(([name, { service }]) => [name, service.view()]);
    return Object.fromEntries(entries) as ServiceViews;
  }

  get summaries(): Partial<Record<ServiceName, Message>> {
    const entries = [...this.running].map(([name, { service }]) => [name, service.summary()] as const);
    return Object.fromEntries(entries.filter(([, summary]) => summary));
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.running.values()].map(({ service }) => service.close()));
  }
}
