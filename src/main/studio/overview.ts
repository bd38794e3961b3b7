import { isPastEvent, type Alarm } from '../../shared/alarms';
import { boardName } from '../../shared/board';
import { Failure } from '../../shared/message';
import type { BoardReport, BoardSummary, Description, Overview } from '../../shared/overview';
import { VERSION } from '../installation';
import type { ControlledBoard } from '../outputs/controlled-board';
import type { BoardFeed } from './board-feed';
import type { Studio } from './studio';

export function describeBoard({
  endpoint,
  driver,
  channels,
  rate,
  openAlarms,
}: ControlledBoard): Description {
  if (!driver) throw new Failure('board.unknown');
  return { address: endpoint.address, profile: driver.profile, channels, rate, openAlarms };
}

export function summarize(board: ControlledBoard): BoardSummary {
  const view = board.view();
  const { address, firmware, status, diagnostics, waiting, outputs } = view;
  const rate = status.state === 'live' ? diagnostics.rate : 0;
  return {
    id: board.id,
    name: boardName(view),
    address,
    firmware,
    status,
    rate,
    waiting,
    outputs,
    alarms: board.openAlarms,
  };
}

export function reportOn({ board, latest }: BoardFeed): BoardReport {
  const { channels, diagnostics } = board.view();
  return { ...summarize(board), channels, diagnostics, sample: latest.fresh, sampleAgeMs: latest.ageMs };
}

const isPressing = ({ side, until, acknowledged }: Alarm): boolean =>
  until === null || (isPastEvent(side) && !acknowledged);

export function overviewOf({ dataFolder, boards, recordings, services, journal }: Studio): Overview {
  const recording = recordings.state;
  return {
    version: VERSION,
    dataFolder,
    boards: [...boards.feeds.values()].map(({ board }) => summarize(board)),
    // One that is interrupted must not pass for one that is being written.
    recording:
      recording && !recording.problem
        ? { file: recording.file, since: recording.since, samples: recording.samples }
        : null,
    recordingProblem: recording?.problem,
    services: services.summaries,
    troubles: journal.of('').filter(isPressing),
  };
}
