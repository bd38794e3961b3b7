import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

// Vitest starts a thread and loads every module anew for each mutant, which takes longer than the tests do.
// This pool keeps one thread. Only for a mutant that acts while its module loads, and once after it, does
// it load anew the folders that hold mutants or import them.

let thread;
let wasStatic = false;

class WarmWorker {
  name = 'warm';
  listeners = new Set();

  constructor({ distPath, env, execArgv, project }, freshFolders) {
    this.isFirst = !thread;
    thread ??= new Worker(join(distPath, 'workers/threads.js'), { env, execArgv });
    const isStatic = project.getProvidedContext().mutantActivation === 'static';
    this.freshFiles = (isStatic || wasStatic ? freshFolders : [])
      .map((folder) => join(project.config.root, folder))
      .flatMap((folder) => readdirSync(folder).map((file) => join(folder, file).replaceAll('\\', '/')));
    wasStatic = isStatic;
  }

  on(event, callback) {
    thread.on(event, callback);
    this.listeners.add([event, callback]);
  }

  off(event, callback) {
    thread.off(event, callback);
  }

  send(message) {
    const type = message.__vitest_worker_request__ && message.type;
    // The configuration names the tests that cover this mutant.
    if (type === 'start') this.config = message.context.config;
    if (type === 'start' && !this.isFirst) this.answer('started');
    else if (type === 'stop') this.answer('stopped');
    else if (type === 'run') {
      const context = { ...message.context, config: this.config, invalidates: this.freshFiles.splice(0) };
      thread.postMessage({ ...message, context });
    } else thread.postMessage(message);
  }

  answer(type) {
    setImmediate(() => thread.emit('message', { type, __vitest_worker_response__: true }));
  }

  async start() {}

  async stop() {
    for (const [event, callback] of this.listeners) thread.off(event, callback);
  }

  deserialize(data) {
    return data;
  }
}

/** A Vite plugin, since Stryker overrides the `pool` option. */
export const warmPool = (freshFolders) => ({
  name: 'warm-pool',
  configureVitest({ project }) {
    project.config.pool = 'warm';
    project.config.poolRunner = {
      name: 'warm',
      createPoolWorker: (options) => new WarmWorker(options, freshFolders),
    };
  },
});
