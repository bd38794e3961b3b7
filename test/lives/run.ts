import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { webhookServiceWith } from '../../src/main/bridges/webhook/service';
import { askerOf } from '../../src/main/local/requests';
import { createDispatch } from '../../src/main/studio/dispatch';
import { Studio } from '../../src/main/studio/studio';
import { Failure, reasonOf } from '../../src/shared/message';
import { SERVICE_NAMES } from '../../src/shared/services/registry';

const HOST = { kind: 'browser', nameOf: (path) => path };
const POST_MS = 20;
const OFF = {
  fromFlags: () => ({}),
  create: () => ({ configure() {}, view() {}, summary() {}, close() {} }),
};
/** These would use real files and sockets. */
const NO_SERVICES = Object.fromEntries(SERVICE_NAMES.map((name) => [name, OFF]));
let folder;

/** Only the backups of profiles are real files. */
const dataFolder = () =>
  (folder ??= mkdtempSync(join(existsSync('/dev/shm') ? '/dev/shm' : tmpdir(), 'upio-lives-')));

export const removeRealFiles = () => rmSync(dataFolder(), { recursive: true, force: true });

/** One process of the studio, from its start to its end. Its monotonic clock begins at 0. */
export class Run {
  isOver = false;
  onOver = [];
  fileUsers = 0;

  constructor(life, onEvent) {
    const { clock, disk, board } = life;
    const startedAt = clock.time;
    const after = (ms, callback) => clock.after(ms, () => this.isOver || callback());
    const ownClock = {
      now: () => clock.time - startedAt,
      wall: (monotonic) => clock.wall(startedAt + monotonic),
      after: (ms, callback) => after(Math.max(1, Math.ceil(ms)), callback),
      afterExactly: (ms, callback) => after(ms + 1e-6, callback),
      afterReads: (callback) => void after(0, callback),
    };
    const machine = { clock: ownClock, disk: disk.forRun(ownClock), ports: board.portsFor(this) };
    this.studio = new Studio(dataFolder(), HOST, undefined, machine);
    // A long history costs more to allocate than a life takes.
    this.studio.settings.value.preferences.historyMegabytes = 1;
    this.dispatch = createDispatch(this.studio);
    const webhook = webhookServiceWith(async (_, { body }) => {
      await new Promise((resolve) => after(POST_MS, resolve));
      return life.receive(JSON.parse(body));
    });
    const starting = this.studio.services.start(
      { ...NO_SERVICES, webhook },
      { webhook: 'http://localhost/x' },
    );
    this.started = starting.then(() => {
      this.studio.attach((event) => this.isOver || onEvent(event));
      this.studio.start(false);
    });
  }

  async window(method, input) {
    await this.started;
    return this.dispatch(method, input);
  }

  /** As `upio METHOD ADDRESS` does on a held board. The outcome has the shape of a window's. */
  async shell(method, input) {
    await this.started;
    const ask = askerOf(this.studio, () => undefined);
    const { address, ...rest } = input ?? {};
    const needsBoard = ['set', 'override', 'push'].includes(method);
    try {
      if (needsBoard && !(await ask('find', { address }))) throw new Failure('owner.notHeld', { address });
      return { ok: true, value: await ask(method, needsBoard ? rest : input) };
    } catch (error) {
      return { ok: false, reason: reasonOf(error) };
    } finally {
      this.studio.flush();
    }
  }

  /** Fake time stands still while such work waits for a real file. */
  mayUseFiles(work) {
    this.fileUsers++;
    return work.finally(() => this.fileUsers--);
  }

  get isWaitingForFiles() {
    return (
      this.fileUsers > 0 && process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq)/.test(kind))
    );
  }

  end() {
    this.isOver = true;
    for (const release of this.onOver) release();
  }
}
