import type { Path } from '../firmware/definition';

export interface Edit {
  path: Path;
  /** undefined removes the entry. */
  value?: unknown;
}

export interface Change {
  path: Path;
  before: unknown;
  after: unknown;
}

const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((node, key) => (isGroup(node) ? node[key] : undefined), root);
}

function withEdit(node: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const { [key]: child, ...siblings } = isGroup(node) ? node : {};
  const edited = withEdit(child, rest, value);
  return edited === undefined ? siblings : { ...(node as object), [key]: edited };
}

export function withEdits<T>(root: T, edits: Edit[]): T {
  return edits.reduce((node, { path, value }) => withEdit(node, path, value) as T, root);
}

/** Every single value in which two profiles differ. */
export function changesBetween(before: unknown, after: unknown, path: Path = []): Change[] {
  if (isGroup(before) || isGroup(after)) {
    const keys = new Set([...Object.keys(before ?? {}), ...Object.keys(after ?? {})]);
    keys.delete('$schema');
    return [...keys].flatMap((key) =>
      changesBetween(valueAt(before, [key]), valueAt(after, [key]), [...path, key]),
    );
  }
  return JSON.stringify(before) === JSON.stringify(after) ? [] : [{ path, before, after }];
}

/** The edits that turn `before` into `after`. A group that is gone is removed whole, so that no empty one is left. */
export function editsBetween(before: unknown, after: unknown): Edit[] {
  const edits = changesBetween(before, after).map(({ path, after: value }): Edit => {
    const gone = path.findIndex((_, index) => valueAt(after, path.slice(0, index + 1)) === undefined);
    return { path: gone < 0 ? path : path.slice(0, gone + 1), value };
  });
  return [...new Map(edits.map((edit) => [edit.path.join(), edit])).values()];
}
