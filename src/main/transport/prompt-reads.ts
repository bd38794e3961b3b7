/** Electron needs no help, since Chromium runs promises after each task. There a waiting immediate would spin the loop. */
const isElectronApp = 'type' in process;

let openPorts = 0;
let pending: NodeJS.Immediate | undefined;

function wait(): void {
  pending = setImmediate(wait).unref();
}

/**
 * serialport calls back in a way that runs no promises. Node used to make up for that in each turn
 * of its loop, and since 26.4 does so only if an immediate waits. One that is unref'd keeps neither
 * the loop spinning nor the process alive. Returns a function that ends this.
 */
export function keepReadsPrompt(): () => void {
  if (isElectronApp) return () => undefined;
  if (openPorts++ === 0) wait();
  return () => {
    if (--openPorts === 0) clearImmediate(pending);
  };
}
