const JUMPS_MS = [5000, 3_600_000, 86_400_000];

export const EVENTS = {
  quit: {
    weight: ({ run, known }) => (run && !known.isPending(['quit']) ? 1.5 : 0),
    happen: (life) => life.quit(),
  },
  kill: { weight: ({ run }) => (run ? 1.5 : 0), happen: (life) => life.kill() },
  start: { weight: ({ run }) => (run ? 0 : 80), happen: (life) => life.start() },
  fillOrFreeDisk: {
    weight: ({ disk }) => (disk.isFull ? 6 : 0.4),
    happen: (life) => life.fillDisk(!life.disk.isFull),
  },
  setClock: {
    weight: () => 0.8,
    happen: (life, dice) => life.setClock(dice.pick([1, -1]) * dice.pick(JUMPS_MS)),
  },
};
