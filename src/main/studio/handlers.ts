import { arch, platform, release } from 'node:os';
import writeFileAtomic from 'write-file-atomic';
import type { Alarm } from '../../shared/alarms';
import type { FileKind, Handlers, Input } from '../../shared/api';
import type { FirmwareName, Profile } from '../../shared/firmware/registry';
import { definitionOf } from '../../shared/firmware/registry';
import { createTranslator } from '../../shared/locales/translator';
import { Failure } from '../../shared/message';
import { validateProfile } from '../../shared/profile/parse';
import type { ControlledBoard } from '../outputs/controlled-board';
import * as commands from '../outputs/commands';
import { overrideOutputs } from '../outputs/override';
import { wallNow } from '../clock';
import { onFile } from '../file-errors';
import { VERSION } from '../installation';
import { Backups } from '../profiles/backups';
import { parseProfileBytes, readProfileFile, writeProfileFile } from '../profiles/profile-file';
import { alarmsAsCsv } from '../recording/export/alarm-csv';
import { listPorts } from '../transport/ports';
import { connectionHandlers } from './connections';
import { listFiles } from './data-folder';
import { readDiskUse } from './disk-use';
import { listDownloads } from './downloads';
import { describeBoard, overviewOf, reportOn } from './overview';
import { recordingHandlers, targetOf } from './recording-handlers';
import type { Studio } from './studio';

function describeDiagnostics({ boards, log, services }: Studio): string {
  const { electron = '-', node } = process.versions;
  const { say } = createTranslator('en');
  const lines = [...boards.feeds.values()].map(({ board }) => {
    const { address, firmware, status, diagnostics, traits } = board.view();
    return `${address} ${firmware ?? '?'} ${status.state} ${JSON.stringify(diagnostics)} ${traits.map(say).join(' ')}`;
  });
  lines.push(...Object.values(services.summaries).map(say));
  const system = `${platform()} ${release()} ${arch()}, Electron ${electron}, Node ${node}`;
  return [`µPIO Studio ${VERSION}`, system, '', ...lines, '', log.file, ...log.recent].join('\n');
}

/** What a command from another program must still be allowed when it gets its turn. */
function requireRemote(board: ControlledBoard, targets: { channel: string }[]): () => void {
  const levelsMean = (): string =>
    JSON.stringify(targets.map(({ channel }) => board.outputs?.setups.get(channel)?.activeLow));
  const asAsked = levelsMean();
  return () => {
    if (board.mayBeAnother && board.outputs!.isAsking) throw new Failure('mqtt.mayBeAnother');
    if (targets.some(({ channel }) => !board.driver!.profile.remote?.includes(channel)))
      throw new Failure('mqtt.notListed');
    if (levelsMean() !== asAsked) throw new Failure('board.late');
  };
}

/** The studio's operations, the same for every client. */
export function createHandlers(studio: Studio, host = studio.host, gone?: AbortSignal): Handlers {
  const { boards, settings, services, journal, dataFolder } = studio;
  const boardOf = (id: string): ControlledBoard => boards.get(id).board;
  const firmwareOf = (id: string): FirmwareName => {
    const { firmware } = boardOf(id);
    if (!firmware) throw new Failure('board.unknown');
    return firmware;
  };
  const backupsOf = (id: string): Backups =>
    new Backups(dataFolder, boardOf(id).endpoint.address, firmwareOf(id));
  const checked = (id: string, profile: unknown): Profile => validateProfile(profile, firmwareOf(id));
  const alarmsOf = (id?: string): Alarm[] =>
    id === undefined ? journal.entries : journal.of(boardOf(id).id);
  const { clock } = studio.machine;
  const showJournal = (): void => boards.feeds.forEach(({ board }) => board.emit('change'));
  const command = async <T>(
    { board, withinMs, isRemote }: Input<'act' | 'set' | 'override'>,
    targets: { channel: string }[],
    run: (board: ControlledBoard, terms: commands.Terms) => Promise<T>,
  ): Promise<T> => {
    const feed = boards.get(board);
    const checkRemote = isRemote ? requireRemote(feed.board, targets) : undefined;
    const check = (): void => {
      if (gone?.aborted) throw new Failure('board.late');
      checkRemote?.();
    };
    const result = await run(feed.board, { withinMs, check });
    feed.latest.noteCommand();
    return result;
  };
  const apply = ({ board, profile }: Input<'apply'>): Promise<void> =>
    commands.applyProfile(boardOf(board), checked(board, profile), backupsOf(board).add);
  const saveFile = async (kind: FileKind, name: string, content: string | Buffer): Promise<void> => {
    const path = await targetOf(studio, host, kind, name);
    await onFile(path, () => writeFileAtomic(path, content));
  };

  return {
    listPorts: () => listPorts(),
    showBoards: ({ client, boards: shown }) => studio.showBoards(client, shown),
    status: () => overviewOf(studio),
    describe: ({ board }) => describeBoard(boardOf(board)),
    listBoards: () => [...boards.feeds.values()].map(reportOn),
    readSample: ({ board }) => boards.get(board).latest.read(),
    ...connectionHandlers(boards, host, apply),
    async set(input) {
      const { assignments, makesOutputs } = input;
      const added = await command(input, assignments, (board, terms) =>
        commands.setChannels(board, assignments, { ...terms, makesOutputs }),
      );
      if (makesOutputs) await studio.save();
      return added;
    },
    override: (input) =>
      command(input, input.levels, (board, terms) =>
        overrideOutputs(board, input.levels, input.seconds, terms),
      ),
    setRate: ({ board, rate }) => commands.setRate(boardOf(board), rate),
    act: (input) =>
      command(input, [input], (board, terms) => commands.act(board, input.action, input.channel, terms)),
    answer: ({ board, restore }) => boardOf(board).answer(restore),
    acknowledge({ board, alarm, comment }) {
      const isChosen = (entry: Alarm): boolean =>
        alarm === undefined ? !entry.acknowledged : entry.id === alarm;
      const chosen = new Set(alarmsOf(board).filter(isChosen));
      journal.acknowledge((entry) => chosen.has(entry), wallNow(clock), comment?.trim());
      showJournal();
    },
    silence({ alarm, minutes }) {
      journal.silence(alarm, wallNow(clock) + minutes * 60_000);
      showJournal();
    },
    readAlarms: ({ board }) => alarmsOf(board),
    exportAlarms: ({ board, file, form }) => saveFile('csv', file, alarmsAsCsv(alarmsOf(board), form)),
    setDraft: ({ board, steps }) => void (boards.get(board).draft = steps),
    readProfile: ({ board }) =>
      boardOf(board).run(async (driver) => {
        await driver.refresh?.();
        return driver.profile;
      }),
    apply,
    saveToEeprom: ({ board, profile }) =>
      commands.saveToEeprom(boardOf(board), checked(board, profile), backupsOf(board).add),
    loadFromEeprom: ({ board }) => commands.loadFromEeprom(boardOf(board), backupsOf(board).add),
    async openProfile({ board, file }) {
      const path = await host.resolve('profile', file, 'read');
      const profile = await readProfileFile(path, firmwareOf(board));
      settings.addRecent('recentProfiles', path);
      return profile;
    },
    readDroppedProfile: ({ board, name, bytes }) => parseProfileBytes(bytes, name, firmwareOf(board)),
    async saveProfile({ board, file, profile }) {
      const path = await targetOf(studio, host, 'profile', file);
      await writeProfileFile(path, checked(board, profile));
      settings.addRecent('recentProfiles', path);
    },
    listBackups: ({ board }) => backupsOf(board).list(),
    readBackup: ({ board, name }) => backupsOf(board).read(name),
    readTraffic: ({ board, after }) =>
      boardOf(board).monitor.trafficAfter(after, definitionOf(firmwareOf(board)).protocol),
    sendTyped: ({ board, hex }) => commands.sendTyped(boardOf(board), hex),
    describeDiagnostics: () => describeDiagnostics(studio),
    setPreferences(changes) {
      const given = Object.entries(changes).filter(([, value]) => value !== undefined);
      settings.update({ preferences: { ...settings.value.preferences, ...Object.fromEntries(given) } });
      boards.shareHistory();
    },
    setService: ({ service, changes }) => services.change(service, changes),
    previewService: ({ service, changes }) => services.preview(service, changes),
    testService: ({ service }) => services.test(service),
    readSecrets: ({ service }) => services.secretsOf(service),
    renewSecrets: ({ service }) => services.renewSecrets(service),
    ping: () => undefined,
    rememberView({ key, json }) {
      settings.rememberView(key, json);
      studio.broadcast({ type: 'viewRemembered', key, json });
    },
    dismissNotice: ({ id }) => studio.dismissNotice(id),
    pickFile: ({ kind, saveAs }) => host.pick?.(kind, saveAs) ?? null,
    listFiles: ({ kind }) => listFiles(dataFolder, kind),
    listDownloads: () => listDownloads(dataFolder, host.isViewOnly ?? false),
    readDiskUse: () => readDiskUse(dataFolder, host, settings.value.recentRecordings),
    saveFile: ({ kind, file, bytes }) => saveFile(kind, file, Buffer.from(bytes)),
    ...recordingHandlers(studio, host),
  };
}
