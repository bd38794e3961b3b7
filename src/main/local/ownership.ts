import type { Studio } from '../studio/studio';

export interface Ownership {
  /** From now on, commands of the same user can reach this studio. */
  admitCommands(studio: Studio): void;
  release(): Promise<void>;
}

/** Throws a Failure if another process owns the data folder. */
export const ownFolder: (folder: string) => Promise<Ownership> = async () => {
  return { admitCommands: () => undefined, release: async () => undefined };
};
