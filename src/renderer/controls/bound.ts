import type { Path } from '../../shared/firmware/definition';
import { valueAt } from '../../shared/profile/changes';
import type { Draft } from '../stores/draft';

interface Bound<T> {
  value: T;
  isChanged: boolean;
  onCommit(value: T): void;
  onChange(value: T): void;
}

/** The props that tie a field to one place in the draft. */
export function bound<T>(draft: Draft<unknown>, ...path: Path): Bound<T> {
  const set = (value: T): void => draft.edit({ path, value });
  return {
    value: valueAt(draft.profile, path) as T,
    isChanged: draft.isChanged(path),
    onCommit: set,
    onChange: set,
  };
}

/** For a number that may be left empty. */
export function boundOptional(
  draft: Draft<unknown>,
  ...path: Path
): Bound<number | null> & { onClear(): void } {
  return { ...bound<number | null>(draft, ...path), onClear: () => draft.edit({ path, value: null }) };
}
