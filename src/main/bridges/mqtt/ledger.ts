import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { z } from 'zod';
import { StoredFile } from '../../stored-file';

const ledgerSchema = z.object({
  version: z.literal(1),
  hostId: z
    .string()
    .regex(/^[\w-]{0,40}$/)
    .default(''),
  /** By board id. */
  topics: z
    .array(z.tuple([z.string().regex(/^[\w-]+$/), z.array(z.string().regex(/^[\w/-]+$/))]))
    .default([]),
});

/** The topics that a broker retains for us. Without this list, nobody could remove them after a restart. */
export class Ledger extends StoredFile<z.infer<typeof ledgerSchema>> {
  private readonly topics = new Map(this.value.topics.map(([id, topics]) => [id, new Set(topics)]));

  constructor(folder: string) {
    super(join(folder, 'mqtt.json'), ledgerSchema, 'mqtt.ledgerDamaged', 0);
    if (!this.value.hostId) this.update({ hostId: randomBytes(6).toString('hex') });
  }

  get ids(): string[] {
    return [...this.topics.keys()];
  }

  topicsOf(id: string): string[] {
    return [...(this.topics.get(id) ?? [])];
  }

  add(id: string, topic: string): void {
    const topics = this.topics.get(id) ?? new Set();
    if (topics.has(topic)) return;
    this.topics.set(id, topics.add(topic));
    this.store();
  }

  remove(id: string, topic: string): void {
    const topics = this.topics.get(id);
    if (!topics?.delete(topic)) return;
    if (topics.size === 0) this.topics.delete(id);
    this.store();
  }

  private store(): void {
    this.update({ topics: this.ids.map((id) => [id, this.topicsOf(id)]) });
  }
}
