import { Bell, BellRing, Cable, CalendarRange, CircleDot, RadioTower, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Message } from '../../shared/message';
import type { MqttState } from '../../shared/services/mqtt';
import { useOnline } from '../stores/connection';
import { useApp, useStudio } from '../stores/studio';
import { formatDateTime, say, t } from '../text';

type Tone = 'plain' | 'good' | 'warning' | 'error';
type Fact = [LucideIcon, Tone, string];

const BROKER_TONES: Record<MqttState, Tone> = {
  off: 'plain',
  connecting: 'warning',
  connected: 'good',
  stalled: 'error',
  failed: 'error',
};

const recordingFact = (icon: LucideIcon, running: string, problem?: Message | null): Fact =>
  problem ? [icon, 'error', `${t('recording.interrupted')}: ${say(problem)}`] : [icon, 'good', running];

function useFacts(): Fact[] {
  const { recording, services, alarms } = useApp();
  const { continuous, mqtt } = services;
  const { all, live, lost, open } = useStudio(
    useShallow((state) => {
      const boards = Object.values(state.boards);
      return {
        all: boards.length,
        live: boards.filter(({ status }) => status.state === 'live').length,
        lost: boards.filter(({ status }) => 'reason' in status).length,
        open: boards.flatMap((board) => board.alarms.filter(({ until }) => until === null)).length,
      };
    }),
  );
  const facts: Fact[] = [
    [Cable, lost > 0 ? 'error' : live < all ? 'warning' : 'good', t('allBoards.boardsLive', { live, all })],
    open > 0 ? [BellRing, 'error', t('allBoards.alarms', { open })] : [Bell, 'plain', t('allBoards.noAlarm')],
  ];
  if (alarms > open) facts.push([Bell, 'warning', t('allBoards.unacknowledged', { ended: alarms - open })]);
  if (recording) {
    const running = t('allBoards.recording', { time: formatDateTime(recording.since) });
    facts.push(recordingFact(CircleDot, running, recording.problem));
  }
  if (continuous.isOn) facts.push(recordingFact(CalendarRange, t('continuous.running'), continuous.problem));
  if (!recording && !continuous.isOn) facts.push([CircleDot, 'plain', t('allBoards.notRecording')]);
  const broker = mqtt.state === 'off' ? t('allBoards.noBroker') : say(mqtt.summary);
  return [...facts, [RadioTower, BROKER_TONES[mqtt.state], broker]];
}

/** The state of boards, alarms, recordings and broker. Without the server, none of it is known. */
export function Summary(): ReactElement {
  const known = useFacts();
  const facts: Fact[] = useOnline() ? known : [[Cable, 'error', t('allBoards.unknown')]];
  return (
    <ul className="overview-summary">
      {facts.map(([Icon, tone, text], index) => (
        <li key={index} data-tone={tone}>
          <Icon size="1.1em" aria-hidden />
          {text}
        </li>
      ))}
    </ul>
  );
}
