import { getNodeValue, type Node } from 'jsonc-parser';
import type { z } from 'zod';
import type { Path } from '../../shared/firmware/definition';
import { valueAt } from '../../shared/profile/changes';
import { LenientReader, Misfit, fold } from '../../shared/profile/lenient';
import { suggest } from '../../shared/suggest';

type Schema = z.core.JSONSchema.JSONSchema;

/** An item of a list is recognised in the copy by the first of these that matches. */
const IDENTIFYING_KEYS = ['id', 'address'];

/** A file that is cut short can end in a key without a value. */
const entriesOf = (node: Node): [string, Node][] =>
  (node.children ?? []).flatMap(({ children: [key, value] = [] }): [string, Node][] =>
    key && value ? [[key.value as string, value]] : [],
  );

const plainValueAt = (node: Node, key: string): unknown =>
  node.type === 'object'
    ? entriesOf(node).find(([typed]) => fold(typed) === fold(key))?.[1].value
    : undefined;

function twinOf(item: Node, spares: unknown[]): unknown {
  const matches = IDENTIFYING_KEYS.map((key) => {
    const value = plainValueAt(item, key);
    return value === undefined ? undefined : spares.find((spare) => valueAt(spare, [key]) === value);
  });
  return matches.find((match) => match !== undefined);
}

/** Picks the schema whose constants the object has, such as a profile's firmware. */
function kindOf(node: Node, options: Schema[], spare: unknown): Schema | undefined {
  const constantsOf = ({ properties = {} }: Schema): [string, unknown][] =>
    Object.entries(properties as Record<string, Schema>).flatMap(([key, schema]): [string, unknown][] =>
      typeof schema.const === 'string' ? [[key, schema.const]] : [],
    );
  const fitting = (valueOf: (key: string) => unknown): Schema | undefined =>
    options.find((option) => constantsOf(option).every(([key, value]) => fold(valueOf(key)) === fold(value)));
  return fitting((key) => plainValueAt(node, key)) ?? fitting((key) => valueAt(spare, [key]));
}

/** Reads values as a profile's are read, but refuses nothing: what does not fit is taken from a spare, or left out. */
export class Mender {
  /** The places that could not be read. */
  readonly faults: Path[] = [];
  /** The faults that may have held a setting, and for which the last good copy had no spare value. */
  readonly losses: Path[] = [];
  /** Whether the file, or a profile in it, has a version that this release does not know. */
  isNewer = false;
  private readonly reader = new LenientReader();

  /** `lastResorts` has values, by key, without which a whole object would be lost. */
  constructor(private readonly lastResorts: Record<string, unknown> = {}) {}

  /** Undefined if there is nothing to use. */
  read(node: Node, schema: Schema, spare: unknown, path: Path = []): unknown {
    const value = this.tryToRead(node, schema, spare, path);
    if (value !== undefined) return value;
    this.noteFault(path, spare === undefined);
    return spare;
  }

  private noteFault(path: Path, isLoss: boolean): void {
    this.faults.push(path);
    if (isLoss) this.losses.push(path);
  }

  private tryToRead(node: Node, schema: Schema, spare: unknown, path: Path): unknown {
    const options = schema.anyOf ?? schema.oneOf ?? [schema];
    if (node.type === 'object') {
      const kind = kindOf(
        node,
        options.filter(({ type }) => type === 'object'),
        spare,
      );
      if (kind) return this.readObject(node, kind, spare, path);
    }
    const list = options.find(({ type }) => type === 'array');
    if (list && node.type === 'array') return this.readList(node, list, spare, path);
    const isAnything = Object.keys(schema).length === 0;
    // The reader would normalise the umlauts of a file name.
    const isFreeText = node.type === 'string' && schema.type === 'string' && !schema.enum && !schema.const;
    if (isAnything || (isFreeText && !schema.maxLength)) return getNodeValue(node);
    if (node.type === 'object' || node.type === 'array') return undefined;
    try {
      return this.reader.read(node, schema, path);
    } catch (error) {
      if (error instanceof Misfit) return undefined;
      throw error;
    }
  }

  private readList(node: Node, schema: Schema, spare: unknown, path: Path): unknown[] {
    const spares: unknown[] = Array.isArray(spare) ? spare : [];
    const nodes = node.children ?? [];
    const twins = nodes.map((item) => twinOf(item, spares));
    const items = nodes.map((item, index) => {
      const itemSchema = (schema.prefixItems?.[index] ?? schema.items ?? {}) as Schema;
      return this.read(item, itemSchema, twins[index], [...path, index]);
    });
    if (!items.includes(undefined)) return items;
    // An item that is past recognition may be any of those that only the copy has.
    const others = spares.filter((item) => valueAt(item, ['id']) !== undefined && !twins.includes(item));
    return [...items.filter((item) => item !== undefined), ...others];
  }

  private readObject(node: Node, schema: Schema, spare: unknown, path: Path): object | undefined {
    const properties = (schema.properties ?? {}) as Record<string, Schema>;
    const known = Object.keys(properties);
    const { additionalProperties: others, required = [] } = schema;
    const result = new Map<string, unknown>();
    const unknownKeys: string[] = [];
    for (const [typed, child] of entriesOf(node)) {
      const key = known.find((candidate) => fold(candidate) === fold(typed)) ?? typed;
      const childSchema = known.includes(key) ? properties[key] : others;
      if (typeof childSchema !== 'object') unknownKeys.push(typed);
      else if (key === 'version' && Number(child.value) > Number(childSchema.const)) this.isNewer = true;
      else result.set(key, this.read(child, childSchema, valueAt(spare, [key]), [...path, key]));
    }
    const absent = (): string[] => known.filter((key) => result.get(key) === undefined);
    let isInDoubt = false;
    for (const typed of unknownKeys) {
      const isMisspelt = suggest(typed.trim(), absent()) !== undefined;
      // Where the format allows further keys, a later release may have added this one.
      if (!isMisspelt && others !== false) continue;
      this.noteFault([...path, typed], isMisspelt && spare === undefined);
      isInDoubt = true;
    }
    for (const key of absent()) {
      const spareValue = valueAt(spare, [key]);
      if (required.includes(key)) {
        const { const: constant } = properties[key]!;
        if (constant === undefined && !result.has(key))
          this.noteFault([...path, key], spareValue === undefined);
        const value = [constant, spareValue, this.lastResorts[key]].find((found) => found !== undefined);
        if (value === undefined) return undefined;
        result.set(key, value);
      } else if (isInDoubt) result.set(key, spareValue);
    }
    return Object.fromEntries([...result].filter(([, value]) => value !== undefined));
  }
}
