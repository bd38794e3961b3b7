import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod';
import type { ChannelInfo } from '../../../shared/channels';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import { StoredFile } from '../../stored-file';

const shapeSchema = z.object({
  id: z.string(),
  name: z.string(),
  kind: z.enum(['level', 'number']),
  unit: z.string(),
  decimals: z.number(),
});
type Shape = z.infer<typeof shapeSchema>;
const shapeOf = ({ id, name, kind, unit, decimals }: Shape): Shape => ({ id, name, kind, unit, decimals });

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
  /** By board id, the channels that turned out other than the profile alone tells, as a TEMP12's do. */
  learned: z.array(z.tuple([z.string(), z.array(shapeSchema)])).optional(),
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

  /** Gives up a board's topics without clearing them. */
  forget(id: string): void {
    if (this.topics.delete(id)) this.store();
  }

  learn(id: string, profile: Profile, channels: ChannelInfo[]): void {
    const textOf = (channel: Shape): string => JSON.stringify(shapeOf(channel));
    const expected = new Set(definitionOf(profile.firmware).channelsOf(profile).map(textOf));
    const shapes = channels.filter((channel) => !expected.has(textOf(channel))).map(shapeOf);
    if (JSON.stringify(shapes) === JSON.stringify(this.shapesOf(id))) return;
    this.update({ learned: [...new Map(this.value.learned).set(id, shapes)] });
  }

  /** The channels of a board that has not answered, as they were when it last did. */
  recall(id: string, profile: Profile): ChannelInfo[] {
    const shapes = this.shapesOf(id);
    return definitionOf(profile.firmware)
      .channelsOf(profile)
      .map((channel) => ({ ...channel, ...shapes.find((shape) => shape.id === channel.id) }));
  }

  private shapesOf(id: string): Shape[] {
    return new Map(this.value.learned).get(id) ?? [];
  }

  private store(): void {
    this.update({
      topics: this.ids.map((id) => [id, this.topicsOf(id)]),
      learned: this.value.learned?.filter(([id]) => this.topics.has(id)),
    });
  }
}
