import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import type { AppState, Notice, StudioEvent } from '../../shared/studio-events';
import { DEMO_SUFFIX } from '../../shared/address';
import { countAlarms } from '../../shared/alarms';
import { boardName } from '../../shared/board';
import { FIRMWARE_NAMES } from '../../shared/firmware/registry';
import { createTranslator } from '../../shared/locales/translator';
import { jumpMark, withMark } from '../../shared/marks';
import { message, reasonOf, type Message } from '../../shared/message';
import type { Mark } from '../../shared/traces';
import type { AlarmJournal } from '../alarms/journal';
import { JournalFile } from '../alarms/journal-file';
import type { ControlledBoard } from '../outputs/controlled-board';
import { JumpWatch, endsWithin, wallNow } from '../clock';
import { VERSION } from '../installation';
import { Log } from '../log';
import { SettingsFile } from '../profiles/settings';
import { Exporter } from '../recording/export/exporter';
import { Recordings } from '../recording/life/recordings';
import { Viewer } from '../recording/read/viewer';
import { mount } from '../storage';
import { BoardList } from './board-list';
import { isActive } from './board-memory';
import { folderFor } from './data-folder';
import { demoStorage } from './demo';
import type { Host } from './host';
import { Housekeeping } from './housekeeping';
import { thisMachine } from './machine';
import { Pacer } from './pacer';
import { dependsOnUs, reasonsToStay } from './reasons-to-stay';
import { Services } from './services';
import { TroubleWatch } from './trouble-watch';
import { withoutDrafts } from './without-drafts';

/** How long quitting waits for the files and the services. Each board has a deadline of its own for parking. */
const QUIT_DEADLINE_MS = 1700;
const SAVE_DEADLINE_MS = 2000;

const english = createTranslator('en');

interface StudioEvents {
  notice: [Notice];
  /** The app state has changed. */
  app: [AppState];
  /** Comes each second while anything goes on, and once after that. */
  second: [];
}

/** Everything that goes on with or without a window: boards, history, recording and settings. */
export class Studio extends EventEmitter<StudioEvents> {
  readonly settings: SettingsFile;
  readonly log: Log;
  readonly journal: AlarmJournal;
  readonly boards: BoardList;
  readonly recordings: Recordings;
  readonly viewer = new Viewer();
  readonly exporter = new Exporter((text) => this.notify('warning', text));
  readonly troubles: TroubleWatch;
  readonly services: Services<Studio> = new Services<Studio>(this);
  readonly housekeeping: Housekeeping;
  marks: Mark[] = [];
  private readonly journalFile: JournalFile;
  private readonly clients = new Map<string, { pacer: Pacer; host: Host }>();
  private readonly jumps: JumpWatch;
  private notices: Notice[] = [];
  private noticeCount = 0;
  private toldApp = '';

  constructor(
    readonly dataFolder: string,
    readonly host: Host,
    /** Called when the last file is written. */
    private readonly onClosed?: () => Promise<void>,
    readonly machine = thisMachine,
    /** The demo leaves alone what real runs have stored. */
    isDemo = false,
  ) {
    super();
    mount(dataFolder, isDemo ? demoStorage(machine) : machine);
    this.jumps = new JumpWatch(machine.clock);
    this.log = new Log(join(dataFolder, 'logs'));
    this.settings = new SettingsFile(dataFolder, isDemo);
    this.settings.onSaveError = (reason) => this.notify('warning', reason);
    this.journalFile = new JournalFile(dataFolder);
    this.journalFile.onSaveError = this.settings.onSaveError;
    this.journal = this.journalFile.journal;
    this.boards = new BoardList(
      this.settings,
      this.journal,
      (event) => this.broadcast(event),
      machine,
      () => this.markClockJump(),
    );
    const around = { feeds: this.boards.feeds, notify: this.notify.bind(this) };
    this.recordings = new Recordings(around, this.settings, this.viewer, () =>
      folderFor(dataFolder, 'recording'),
    );
    this.troubles = new TroubleWatch({
      dataFolder,
      machine,
      journal: this.journal,
      files: [this.settings, this.journalFile],
      log: (text) => this.log.write(english.say(text)),
      recordingProblem: () => this.recordings.problem,
      isWatching: () => this.isWatching,
    });
    this.housekeeping = new Housekeeping(this, {
      releaseUnshown: () => this.clients.forEach(({ pacer }) => pacer.releaseAll()),
      markClockJump: () => this.markClockJump(),
      savePeaks: () => this.journalFile.savePeaks(),
    });
    this.journal.on('alarm', () => this.housekeeping.wake());
    this.boards.on('board', (board, feed) => {
      // A schedule must not begin in a zone that was left while the chores rested.
      this.housekeeping.followZone();
      this.housekeeping.wake();
      this.recordings.include(board);
      board.on('event', (event) => {
        this.log.write(`${board.endpoint.address} ${english.say(event.message)}`);
        this.addMark({ ...event, board: feed.id });
      });
    });
  }

  /** Whether a real board is connected, or is being waited for. */
  get isWatching(): boolean {
    const boards = [...this.boards.feeds.values()].map(({ board }) => board);
    return boards.some((board) => isActive(board) && !board.endpoint.address.endsWith(DEMO_SUFFIX));
  }

  start(withDemo: boolean): void {
    this.log.write(`µPIO Studio ${VERSION} started (${this.host.kind})`);
    for (const { problem } of [this.settings, this.journalFile]) if (problem) this.notify('warning', problem);
    if (withDemo) for (const firmware of FIRMWARE_NAMES) this.boards.addDemo(firmware);
    else this.boards.resume();
    this.boards.endOrphanedAlarms();
    this.troubles.start();
    void this.housekeeping.busyWith(() => this.recordings.resume());
  }

  /** The client gets a snapshot at once, then every change. Returns a function that detaches it. */
  attach(client: (event: StudioEvent) => void, host = this.host): () => void {
    this.flush();
    const boards = [...this.boards.feeds.values()].map((feed) => feed.snapshot());
    const { views = {} } = this.settings.value;
    const id = randomUUID();
    const send = host.isViewOnly ? (event: StudioEvent): void => client(withoutDrafts(event)) : client;
    send({ type: 'snapshot', client: id, app: this.appState(host), boards, marks: this.marks, views });
    this.clients.set(id, { pacer: new Pacer(send), host });
    return () => this.clients.delete(id);
  }

  /** From now on, that client gets the samples of other boards only now and then. null is all boards. */
  showBoards(client: string, boards: string[] | null): void {
    this.clients.get(client)?.pacer.show(boards);
  }

  broadcast(event: StudioEvent): void {
    for (const { pacer } of this.clients.values()) pacer.send(event);
  }

  flush(): void {
    this.markClockJump();
    for (const feed of this.boards.feeds.values()) feed.flush();
  }

  tellApp(): void {
    const app = this.appState(this.host);
    const text = JSON.stringify(app);
    if (text === this.toldApp) return;
    this.toldApp = text;
    for (const { pacer, host } of this.clients.values())
      pacer.send({ type: 'app', app: this.appState(host) });
    this.emit('app', app);
  }

  addMark(mark: Mark): void {
    this.marks = withMark(this.marks, mark);
    this.broadcast({ type: 'mark', mark });
  }

  /** Gives the id with which to dismiss it. */
  notify(severity: Notice['severity'], text: Message, recording?: string): number {
    this.log.write(english.say(text));
    const notice = { id: ++this.noticeCount, severity, message: text, recording };
    this.notices = [...this.notices.filter((other) => other.message.key !== text.key), notice];
    this.housekeeping.wake();
    this.emit('notice', notice);
    return notice.id;
  }

  dismissNotice(id: number): void {
    this.notices = this.notices.filter((notice) => notice.id !== id);
    this.housekeeping.wake();
  }

  boardsDrivingOutputs(): ControlledBoard[] {
    return [...this.boards.feeds.values()].map(({ board }) => board).filter(dependsOnUs);
  }

  reasonsToStay(): Message[] {
    return reasonsToStay([...this.boards.feeds.values()], this.recordings, this.exporter);
  }

  /** Resolves once the settings and the journal are on the disk, or cannot be. A disk that hangs is not waited for. */
  async save(): Promise<void> {
    const saving = Promise.all([this.settings.save(), this.journalFile.save()]);
    await endsWithin(this.machine.clock, SAVE_DEADLINE_MS, saving);
  }

  /** Tells whether every board got its levels for disconnecting. */
  async close(): Promise<boolean> {
    this.housekeeping.stop();
    this.markClockJump();
    const parking = this.boards.closeAll();
    void this.settings.save();
    void this.journalFile.savePeaks();
    const unparked = await parking;
    for (const board of unparked)
      this.notify('error', message('quit.notParked', { board: boardName(board.view()), log: this.log.file }));
    const sealing = Promise.all([this.recordings.pause(), this.exporter.cancel()])
      .then(() => this.viewer.close())
      .catch((error: unknown) => this.log.write(english.say(reasonOf(error))));
    await endsWithin(this.machine.clock, QUIT_DEADLINE_MS, Promise.all([sealing, this.services.close()]));
    const saving = Promise.all([this.settings.close(), this.journalFile.close(), this.troubles.close()]).then(
      () => this.tellUnsaved(),
    );
    await endsWithin(this.machine.clock, QUIT_DEADLINE_MS, saving);
    await this.onClosed?.();
    return unparked.length === 0;
  }

  private tellUnsaved(): Promise<void> {
    const cause = this.settings.saveProblem ?? this.journalFile.saveProblem;
    if (cause) this.notify('warning', message('stored.lostOnQuit', { cause }));
    return this.log.flush();
  }

  private markClockJump(): void {
    const jumpMs = this.jumps.look();
    if (jumpMs === 0) return;
    this.boards.followClockJump(jumpMs);
    const mark = jumpMark(wallNow(this.machine.clock), jumpMs);
    this.log.write(english.say(mark.message));
    this.addMark(mark);
  }

  private appState(host: Host): AppState {
    const { preferences, recentProfiles, recentRecordings } = this.settings.value;
    const { state } = this.recordings;
    const names = (files: string[]): string[] => files.map((file) => host.nameOf(file));
    const stillHolds = ({ message }: Notice): boolean =>
      message.key !== 'recording.retrying' || this.recordings.problem !== undefined;
    return {
      host: host.kind,
      isViewOnly: host.isViewOnly ?? false,
      services: this.services.views,
      version: VERSION,
      dataFolder: this.dataFolder,
      preferences,
      recentProfiles: names(recentProfiles),
      recentRecordings: names(recentRecordings),
      notices: this.notices.filter(stillHolds).map(({ recording, ...notice }) => ({
        ...notice,
        recording: recording && host.nameOf(recording),
      })),
      alarms: countAlarms(this.journal.entries),
      recording: state && { ...state, file: host.nameOf(state.file) },
      exportFraction: this.exporter.fraction,
    };
  }
}
