import * as z from 'zod';
import { MAX_ADDRESS_LENGTH } from './address';
import { MAX_COMMENT_LENGTH, MAX_SILENCE_MINUTES, type Alarm } from './alarms';
import type { PortInfo, TrafficLine } from './board';
import { levelSchema, rateSchema } from './firmware/profile-base';
import { FIRMWARE_NAMES, type Profile } from './firmware/registry';
import { LANGUAGES } from './locales/languages';
import type { Message } from './message';
import { MAX_OVERRIDE_SECONDS, type OutputState } from './outputs';
import type { BoardReport, Description, Overview, Sample } from './overview';
import { SERVICE_NAMES } from './services/registry';
import type { Columns, RecordingFacts, RecordingInfo, TraceStats } from './traces';

export const MAX_MESSAGE_BYTES = 8 * 2 ** 20;
export const MAX_REPORT_TITLE = 200;
export const MAX_REPORT_REMARK = 4000;
export const MAX_DRAFT_STEPS = 100;
/** For all boards together. A window holds a copy, and both have to fit a machine with 1 GB. */
export const MAX_HISTORY_MEGABYTES = 128;

export const FILE_TYPES = {
  profile: { extension: 'json', folder: 'profiles' },
  recording: { extension: 'sqlite', folder: 'recordings' },
  csv: { extension: 'csv', folder: 'exports' },
  png: { extension: 'png', folder: 'exports' },
  text: { extension: 'txt', folder: 'exports' },
  html: { extension: 'html', folder: 'exports' },
  pdf: { extension: 'pdf', folder: 'exports' },
};
export type FileKind = keyof typeof FILE_TYPES;

export const preferencesSchema = z.strictObject({
  language: z.enum(['system', ...LANGUAGES]),
  theme: z.enum(['system', 'light', 'dark']),
  historyMegabytes: z.int().min(1).max(MAX_HISTORY_MEGABYTES),
  staysInTray: z.boolean().optional(),
  startsAtLogin: z.boolean().optional(),
});
export type Preferences = z.infer<typeof preferencesSchema>;

const word = z.string().max(40);
const file = z.string().min(1).max(4096);
const kind = z.enum(Object.keys(FILE_TYPES) as FileKind[]);
const bytes = z
  .instanceof(Uint8Array)
  .refine(({ length }) => length <= MAX_MESSAGE_BYTES) as z.ZodType<Uint8Array>;
const time = z.number().min(0).max(8e15);
const range = z.strictObject({ from: time, to: time }).refine(({ from, to }) => from <= to);
const traces = z.array(z.string().max(200)).max(300);
const form = z.enum(['international', 'german']);
const nothing = z.strictObject({});
const onBoard = z.strictObject({ board: word });
/** Without `board`, it concerns all boards. */
const onBoardOrAll = onBoard.partial();
/** Checked against the board's own firmware once that is known. */
const withProfile = onBoard.extend({ profile: z.unknown() });
const onService = z.strictObject({ service: z.enum(SERVICE_NAMES) });
/** The changes are checked against the service's own schema. */
const serviceChange = onService.extend({ changes: z.record(word, z.unknown()) });
const edit = z.strictObject({ path: z.array(word).max(4), value: z.json().optional() });

const extract = z.strictObject({
  /** Without it, the live history. */
  recording: file.optional(),
  file,
  range: range.optional(),
  /** The keys of the chart. Without them, every channel. */
  traces: z.array(z.string().max(200)).min(1).max(2000).optional(),
});

const atAddress = z.strictObject({ address: z.string().max(MAX_ADDRESS_LENGTH) });
const assignments = z
  .array(z.strictObject({ channel: word, value: z.number(), unit: word.optional() }))
  .min(1)
  .max(32);
/** For a command from a program, with nobody to see that it was held up. */
const unattended = onBoard.extend({
  /** It is refused, and never run, unless it gets its turn within this time. */
  withinMs: z.number().min(0).max(60_000).optional(),
  /** Only for channels in the profile's `remote`, and not on a board that may be another. */
  isRemote: z.boolean().optional(),
});
/** A command's own connection to a board that nobody holds. It does no more to the board than its purpose needs. */
const visit = z.strictObject({
  purpose: z.enum(['poll', 'set', 'fire', 'pull', 'push']),
  rate: rateSchema.optional(),
  assignments: assignments.optional(),
});
export type Visit = z.infer<typeof visit>;

/** All that a view-only page may ask for. */
export const FOR_VIEWING = {
  /** The live board at this address, or with this lasting id. With `id`, no address is tried. */
  find: z.union([atAddress, z.strictObject({ id: z.string().max(MAX_ADDRESS_LENGTH) })]),
  describe: onBoard,
  listBoards: nothing,
  /** The latest sample. It is never an old one, nor one from before the last `set` or `act`. */
  readSample: onBoard,
  /** `client` is from the snapshot. The samples of other boards then come once a second. null is all boards. */
  showBoards: z.strictObject({ client: z.string().max(36), boards: z.array(word).max(1000).nullable() }),
  readAlarms: onBoardOrAll,
  /** Lets a browser tell a quiet server from a lost one. */
  ping: nothing,
  listFiles: z.strictObject({ kind }),
  listDownloads: nothing,
  readDiskUse: nothing,
  /** `again` only looks for new samples in the file that is open. */
  openRecording: z.strictObject({ file, again: z.boolean().optional() }),
  describeRecording: z.strictObject({ file }),
  readColumns: z.strictObject({ file, traces, range, pixels: z.int().min(1).max(8000) }),
  readStats: z.strictObject({ file, traces, range }),
  readValues: z.strictObject({ file, traces, time }),
};

/** What these change is on the disk before they are answered, so that a kill cannot take it back. */
export const LASTING = {
  connect: atAddress.extend({
    firmware: z.enum(FIRMWARE_NAMES).optional(),
    /** It takes the place of the remembered one, and needs `firmware`. */
    profile: z.unknown().optional(),
    id: z.string().optional(),
    /** A board that is already connected is not refused. It gets the profile and the id. */
    mayBeHeld: z.boolean().optional(),
    visit: visit.optional(),
  }),
  reconnect: onBoard,
  disconnect: onBoard,
  remove: z.union([onBoard, atAddress]),
  /** Holds digital outputs at these levels for `seconds`, whatever their rules say. null ends an override. */
  override: unattended.extend({
    levels: z
      .array(z.strictObject({ channel: word, level: levelSchema.nullable() }))
      .min(1)
      .max(32),
    seconds: z.number().positive().max(MAX_OVERRIDE_SECONDS).optional(),
  }),
  setRate: onBoard.extend({ rate: rateSchema }),
  /** 0 minutes end the silence. */
  silence: z.strictObject({ alarm: z.int(), minutes: z.number().min(0).max(MAX_SILENCE_MINUTES) }),
  acknowledge: onBoardOrAll.extend({
    alarm: z.int().optional(),
    comment: z.string().max(MAX_COMMENT_LENGTH).optional(),
  }),
  apply: withProfile,
  saveToEeprom: withProfile,
  loadFromEeprom: onBoard,
  setPreferences: preferencesSchema.partial(),
  setService: serviceChange,
};

/** The studio's operations, for every client. Main accepts nothing that fails its schema. */
export const REQUESTS = {
  ...FOR_VIEWING,
  ...LASTING,
  status: nothing,
  listPorts: nothing,
  /** With `makesOutputs`, a pin that the profile does not use becomes an output. */
  set: unattended.extend({ assignments, makesOutputs: z.boolean().optional() }),
  act: unattended.extend({ action: word, channel: word }),
  answer: onBoard.extend({ restore: z.boolean() }),
  exportAlarms: onBoardOrAll.extend({ file, form }),
  setDraft: onBoard.extend({ steps: z.array(z.array(edit).max(400)).max(MAX_DRAFT_STEPS) }),
  /** The profile in force. A board that has settings of its own is asked. */
  readProfile: onBoard,
  openProfile: onBoard.extend({ file }),
  readDroppedProfile: onBoard.extend({ name: file, bytes }),
  saveProfile: withProfile.extend({ file }),
  listBackups: onBoard,
  readBackup: onBoard.extend({ name: z.string().regex(/^[\w-]{1,80}\.json$/) }),
  readTraffic: onBoard.extend({ after: z.int() }),
  sendTyped: onBoard.extend({ hex: z.string().max(200) }),
  describeDiagnostics: nothing,
  /** Without `file`, it goes into the live charts and the running recordings. */
  addNote: z.strictObject({ text: z.string().min(1).max(200), time, file: file.optional() }),
  /** What `setService` would destroy, so that the user can be asked first. */
  previewService: serviceChange,
  testService: onService,
  readSecrets: onService,
  renewSecrets: onService,
  /** How the user has arranged something, as JSON that only windows read. null forgets it. */
  rememberView: z.strictObject({ key: z.string().min(1).max(200), json: z.string().max(20_000).nullable() }),
  dismissNotice: z.strictObject({ id: z.int() }),
  pickFile: z.strictObject({ kind, saveAs: z.string().max(200).optional() }),
  saveFile: z.strictObject({ kind: z.enum(['png', 'text', 'html']), file, bytes }),
  startRecording: z.strictObject({ boards: z.array(word).max(64).optional(), file: file.optional() }),
  stopRecording: nothing,
  exportCsv: extract.extend({
    form,
    intervalMs: z.number().min(1).max(864e5).optional(),
    units: z.boolean().optional(),
    events: z.boolean().optional(),
  }),
  exportReport: extract.extend({
    /** The kind of `file`. Only the desktop app makes a PDF. */
    kind: z.enum(['html', 'pdf']),
    language: z.enum(LANGUAGES),
    title: z.string().max(MAX_REPORT_TITLE).optional(),
    remark: z.string().max(MAX_REPORT_REMARK).optional(),
  }),
  cancelExport: nothing,
};

/** A file in the data folder that a browser can fetch. */
export interface Download {
  kind: FileKind;
  name: string;
  bytes: number;
  changed: number;
}

/** What the data folder holds. The names are those by which this client opens the files, newest first. */
export interface DiskUse {
  recordings: string[];
  days: string[];
  bytes: { recordings: number; days: number; exports: number };
  /** null where the file system does not tell. */
  freeBytes: number | null;
}

export interface Backup {
  name: string;
  time: number;
  reason: 'apply' | 'save' | 'load';
}

interface Replies {
  listPorts: PortInfo[];
  status: Overview;
  /** These two give the name by which the other requests know the board. */
  find: string | null;
  connect: string;
  describe: Description;
  listBoards: BoardReport[];
  readSample: Sample;
  /** What went wrong in parking. */
  remove: Message | null;
  /** The pins that it has made outputs. */
  set: string[];
  /** What those outputs now are, which may differ from what was asked while one rests. */
  override: OutputState[];
  readProfile: Profile;
  act: Message | undefined;
  openProfile: Profile;
  readDroppedProfile: Profile;
  readAlarms: Alarm[];
  listBackups: Backup[];
  readBackup: Profile;
  readTraffic: TrafficLine[];
  sendTyped: string;
  describeDiagnostics: string;
  previewService: Message | null;
  testService: Message;
  readSecrets: Record<string, string>;
  pickFile: string | null;
  listFiles: string[];
  listDownloads: Download[];
  readDiskUse: DiskUse;
  stopRecording: string | null;
  openRecording: RecordingInfo;
  describeRecording: RecordingFacts;
  readColumns: Columns[];
  readStats: TraceStats[];
  readValues: number[];
  /** The rows written, or null if it was cancelled. */
  exportCsv: number | null;
  /** The bytes written, or null if it was cancelled. */
  exportReport: number | null;
}

export type Method = keyof typeof REQUESTS;
export type Input<M extends Method> = z.infer<(typeof REQUESTS)[M]>;
export type Reply<M extends Method> = M extends keyof Replies ? Replies[M] : void;
export type Handlers = { [M in Method]: (input: Input<M>) => Reply<M> | Promise<Reply<M>> };
export type Outcome = { ok: true; value: unknown } | { ok: false; reason: Message; boardName?: string };
