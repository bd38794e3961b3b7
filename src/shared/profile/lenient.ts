import type { Node } from 'jsonc-parser';
import type { z } from 'zod';
import type { Path } from '../firmware/definition';
import { message, type Message } from '../message';
import { parseDecimal } from '../numbers';
import { suggest } from '../suggest';

type Schema = z.core.JSONSchema.JSONSchema;

/** A refusal with the place in the file that it concerns. */
export class Misfit extends Error {
  constructor(
    readonly offset: number,
    readonly path: Path,
    readonly reason: Message,
  ) {
    super(reason.key);
  }
}

/** Spellings that differ only in case, blanks, hyphens or underscores mean the same. */
export const fold = (word: unknown): string =>
  String(word)
    .toLowerCase()
    .replace(/(?<=[a-z])[_-]+|\s+/g, '');

const quote = (node: Node): string =>
  node.type === 'object' ? '{…}' : node.type === 'array' ? '[…]' : JSON.stringify(node.value).slice(0, 60);

function withHint(typed: string, known: string[]): Message {
  const word = suggest(typed.trim(), known);
  return word
    ? message('profile.didYouMean', { word })
    : message('profile.oneOf', { known: known.join(', ') });
}

/** The value of "type" that selects one of several kinds of object. */
const tagOf = (option: Schema): Schema['const'] => (option.properties?.type as Schema | undefined)?.const;

/** Reads JSON as people type it, guided by the schema, and notes where each value stood. */
export class LenientReader {
  readonly offsets = new Map<string, number>();

  read(node: Node, schema: Schema, path: Path = []): unknown {
    this.offsets.set(path.join('.'), node.offset);
    const refuse = (reason: Message): never => {
      throw new Misfit(node.offset, path, reason);
    };
    const options = schema.anyOf ?? schema.oneOf;
    if (options?.every((option) => tagOf(option) !== undefined)) return this.readTagged(node, options, path);
    if (options) return this.readEither(node, options, path);
    const choices = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
    if (choices) {
      const typed = typeof node.value === 'boolean' ? Number(node.value) : (node.value as unknown);
      const hint = (): Message => withHint(String(typed), choices.map(String));
      return (
        choices.find((choice) => fold(choice) === fold(typed)) ??
        refuse(message('profile.notAllowed', { value: quote(node), hint: hint() }))
      );
    }
    const wrongType = (expected: 'object' | 'array' | 'string' | 'boolean' | 'number'): never =>
      refuse(
        message('profile.wrongType', { value: quote(node), expected: message(`profile.type.${expected}`) }),
      );

    switch (schema.type) {
      case 'object':
        return node.type === 'object' ? this.readObject(node, schema, path) : wrongType('object');
      case 'array':
        return node.type === 'array' ? this.readArray(node, schema, path) : wrongType('array');
      case 'boolean':
        return ['true', 'false'].includes(fold(node.value))
          ? fold(node.value) === 'true'
          : wrongType('boolean');
      case 'string': {
        if (node.type !== 'string') return wrongType('string');
        const text = (node.value as string).normalize('NFC');
        const most = schema.maxLength ?? Infinity;
        return text.length <= most ? text : refuse(message('profile.tooLong', { value: quote(node), most }));
      }
      default: {
        if (node.type !== 'number' && node.type !== 'string') return wrongType('number');
        // Where a thousand is out of range anyway, "1,502" can only be a decimal.
        const groupMark = (schema.maximum ?? Infinity) < 1000 ? undefined : ',';
        const value =
          node.type === 'number' ? (node.value as number) : parseDecimal(node.value as string, groupMark);
        if (typeof value !== 'number')
          return refuse(message(`number.${value}`, { text: String(node.value).slice(0, 40) }));
        const { minimum: low = -Number.MAX_VALUE, maximum: high = Number.MAX_VALUE } = schema;
        if (value < low || value > high) return refuse(message('number.range', { low, high }));
        return schema.type !== 'integer' || Number.isInteger(value) ? value : refuse(message('number.whole'));
      }
    }
  }

  private readArray(node: Node, schema: Schema, path: Path): unknown[] {
    const { children = [] } = node;
    const tuple = schema.prefixItems as Schema[] | undefined;
    const items = schema.items as Schema | undefined;
    const least = tuple?.length ?? schema.minItems ?? 0;
    const most = tuple?.length ?? schema.maxItems ?? Infinity;
    const requireCount = (count: number): void => {
      if (count >= least && count <= most) return;
      const key = least === most ? 'profile.listLength' : 'profile.listRange';
      throw new Misfit(node.offset, path, message(key, { least, most, count }));
    };
    if (tuple) requireCount(children.length);
    const read = children.map((item, index) => this.read(item, tuple?.[index] ?? items!, [...path, index]));
    // To name a thing twice means the same as once. The numbers of a pair may well be equal.
    const list = tuple ? read : [...new Set(read)];
    requireCount(list.length);
    return list;
  }

  /** The object's "type" says which keys it has, so that a mistake is reported against the right ones. */
  private readTagged(node: Node, options: Schema[], path: Path): unknown {
    if (node.type !== 'object') return this.read(node, options[0]!, path);
    const tagNode = node.children?.find(({ children }) => fold(children?.[0]?.value) === 'type')
      ?.children?.[1];
    if (!tagNode) throw new Misfit(node.offset, path, message('profile.missingKey', { key: 'type' }));
    const tag = this.read(tagNode, { enum: options.map((option) => tagOf(option)!) }, [...path, 'type']);
    return this.read(
      node,
      options.find((option) => tagOf(option) === tag)!,
      path,
    );
  }

  private readEither(node: Node, options: Schema[], path: Path): unknown {
    if (node.type === 'null' && options.some((option) => option.type === 'null')) return null;
    const misfits: unknown[] = [];
    for (const option of options.filter(({ type }) => type !== 'null')) {
      try {
        return this.read(node, option, path);
      } catch (misfit) {
        misfits.push(misfit);
      }
    }
    throw misfits[0];
  }

  private readObject(node: Node, schema: Schema, path: Path): Record<string, unknown> {
    const properties = schema.properties as Record<string, Schema>;
    const known = Object.keys(properties);
    const result: Record<string, unknown> = {};
    for (const property of node.children ?? []) {
      const [keyNode, valueNode] = property.children as [Node, Node];
      const typed = keyNode.value as string;
      const key = known.find((candidate) => fold(candidate) === fold(typed));
      if (key === undefined) {
        const hint = withHint(
          typed,
          known.filter((word) => word !== '$schema'),
        );
        throw new Misfit(keyNode.offset, path, message('profile.unknownKey', { key: quote(keyNode), hint }));
      }
      if (key in result) throw new Misfit(keyNode.offset, path, message('profile.duplicateKey', { key }));
      result[key] = this.read(valueNode, properties[key]!, [...path, key]);
    }
    const missing = schema.required?.find((key) => !(key in result));
    if (missing) throw new Misfit(node.offset, path, message('profile.missingKey', { key: missing }));
    return result;
  }
}
