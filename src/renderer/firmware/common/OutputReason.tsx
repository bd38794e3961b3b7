import type { ReactElement, ReactNode } from 'react';
import { isRuled } from '../../../shared/channels';
import type { TextKey } from '../../../shared/locales/catalog';
import type { OutputState } from '../../../shared/outputs';
import { useStudio } from '../../stores/studio';
import { say, t } from '../../text';

interface Props {
  board: string;
  channel: string;
}

/** These only tell where a level that stands still came from, so the switch's tooltip is enough for them. */
const PLAIN_REASONS: TextKey[] = [
  'reason.byHand',
  'reason.startLevel',
  'reason.asFound',
  'reason.lostRule',
  'reason.leftOff',
];

/** It selects the finished text, so that a countdown renders nothing but the part that shows it. */
function useOutputText({ board, channel }: Props, textOf: (state: OutputState) => string): string {
  return useStudio(({ boards }) => {
    const state = boards[board]?.outputs.find((output) => output.channel === channel);
    return state ? textOf(state) : '';
  });
}

/** Why an output is as it is. One with a rule keeps the room for it, also while the board is away. */
export function OutputReason(props: Props): ReactNode {
  const text = useOutputText(props, ({ reason }) => (PLAIN_REASONS.includes(reason.key) ? '' : say(reason)));
  const hasRule = useStudio(({ boards }) =>
    boards[props.board]?.channels.some((channel) => channel.id === props.channel && isRuled(channel)),
  );
  const kind = useOutputText(props, ({ isTripped, override }) =>
    isTripped ? 'error' : override ? 'warning' : '',
  );
  return (
    (text || hasRule) && (
      <span className="output-reason" data-kind={kind || undefined}>
        {text || '\u00a0'}
      </span>
    )
  );
}

/** Gives a hand switch its output's state and reason as a tooltip. */
export function ReasonTitle({ children, ...props }: Props & { children: ReactNode }): ReactElement {
  const title = useOutputText(props, ({ channel, isOn, reason }) =>
    t(isOn ? 'output.on' : 'output.off', { channel, reason }),
  );
  return <span title={title || undefined}>{children}</span>;
}
