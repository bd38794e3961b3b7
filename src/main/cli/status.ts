import { describeAlarm } from '../../shared/alarms';
import { message } from '../../shared/message';
import { roundTo } from '../../shared/numbers';
import type { BoardSummary, Overview } from '../../shared/overview';
import { nameOfOwner, type Contact } from '../local/contact';
import { boardAsJson, iso } from '../studio/status-json';
import { say, t } from './terminal';

/** Named field by field, because scripts rely on it and the contact holds a secret. */
export function statusAsJson({ kind, pid }: Contact, overview: Overview): string {
  const { version, dataFolder, boards, recording, recordingProblem, services, troubles = [] } = overview;
  return JSON.stringify({
    owner: { kind: kind === 'desktop' ? 'app' : 'server', pid, version, dataFolder },
    boards: boards.map((board) => boardAsJson(board, say)),
    troubles: troubles.map((trouble) => ({
      kind: trouble.side,
      since: iso(trouble.since),
      until: trouble.until === null ? null : iso(trouble.until),
      message: say(trouble.detail ?? describeAlarm(trouble)),
    })),
    recording: recording && { ...recording, since: iso(recording.since) },
    ...(recordingProblem && { recordingProblem: say(recordingProblem) }),
    services: Object.fromEntries(Object.entries(services).map(([name, summary]) => [name, say(summary!)])),
  });
}

function remarksOn({ status, waiting, outputs = [], alarms }: BoardSummary): string[] {
  return [
    ...('reason' in status ? [status.reason] : []),
    ...(waiting.length > 0 ? [message('cli.outputsWait', { channels: waiting.join(', ') })] : []),
    ...outputs.map(({ channel, isOn, reason }) =>
      message(isOn ? 'output.on' : 'output.off', { channel, reason }),
    ),
    ...alarms.map((alarm) =>
      message('overview.alarm', { since: iso(alarm.since), alarm: describeAlarm(alarm) }),
    ),
  ].map(say);
}

function boardLines(boards: BoardSummary[]): string[] {
  const rows = boards.map(({ id, name, address, firmware, status, rate }) => [
    id || '-',
    firmware ?? '-',
    address,
    t(`state.${status.state}`),
    `${t('plain', { text: roundTo(rate, rate < 10 ? 2 : 0) })}/s`,
    name === firmware || name === address ? '' : name,
  ]);
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]!.length));
  return rows.flatMap((row, index) => [
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('  ')
      .trimEnd(),
    ...remarksOn(boards[index]!).map((remark) => `  ${remark}`),
  ]);
}

function recordingLines({ recording, recordingProblem, services }: Overview): string[] {
  if (recording) return [t('overview.recording', { ...recording, since: iso(recording.since) })];
  if (recordingProblem) return [t('overview.interrupted', { cause: recordingProblem })];
  // Continuous recording has a line of its own.
  return services.continuous ? [] : [t('overview.notRecording')];
}

export function statusAsLines(contact: Contact, overview: Overview): string[] {
  const { version, dataFolder: folder, boards, services, troubles = [] } = overview;
  return [
    t('overview.owner', { version, owner: nameOfOwner(contact), folder }),
    '',
    ...(boards.length > 0 ? boardLines(boards) : [t('overview.noBoards')]),
    '',
    ...troubles.map((trouble) =>
      t('overview.alarm', { since: iso(trouble.since), alarm: describeAlarm(trouble) }),
    ),
    ...recordingLines(overview),
    ...Object.values(services).map((summary) => say(summary!)),
  ];
}
