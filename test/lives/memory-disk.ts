const failure = (code, file) => Object.assign(new Error(`${code}: ${file}`), { code });
const WRITE_MS = 5;

/** Files in memory, which outlast the runs of a studio. */
export class MemoryDisk {
  files = new Map();
  isFull = false;

  /** Writing takes a moment on that run's clock, so a kill loses what was under way. */
  forRun(clock) {
    const write = async (file, textFrom) => {
      await new Promise((resolve) => clock.after(WRITE_MS, resolve));
      if (this.isFull) throw failure('ENOSPC', file);
      this.files.set(file, textFrom(this.files.get(file) ?? ''));
      return this.files.get(file).length;
    };
    const read = (file) => {
      if (!this.files.has(file)) throw failure('ENOENT', file);
      return this.files.get(file);
    };
    const renameNow = (from, to) => {
      this.files.set(to, read(from));
      this.files.delete(from);
    };
    return {
      read,
      renameNow,
      copyNow: (from, to) => {
        if (this.isFull) throw failure('ENOSPC', to);
        this.files.set(to, read(from));
      },
      freeBytes: async () => (this.isFull ? 0 : 1e10),
      rename: async (from, to) => renameNow(from, to),
      replace: (file, text) => write(file, () => text),
      append: (file, text) => write(file, (old) => old + text),
    };
  }
}
