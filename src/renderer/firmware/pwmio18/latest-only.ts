/** Runs one job at a time. Of those that come meanwhile, only the newest is kept, so a drag builds no backlog. */
export function latestOnly(onError: (error: unknown) => void): (job: () => Promise<unknown>) => void {
  let next: (() => Promise<unknown>) | undefined;
  let isRunning = false;
  const drain = async (): Promise<void> => {
    isRunning = true;
    for (let job = next; job; job = next) {
      next = undefined;
      await job().catch((error: unknown) => {
        // What was dragged while the board was failing must not follow later.
        next = undefined;
        onError(error);
      });
    }
    isRunning = false;
  };
  return (job) => {
    next = job;
    if (!isRunning) void drain();
  };
}
