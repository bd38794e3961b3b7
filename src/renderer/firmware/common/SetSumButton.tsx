import { Button } from '@mantine/core';
import { Gauge } from 'lucide-react';
import { memo, useState, type ReactElement } from 'react';
import { labelOf, type ChannelInfo } from '../../../shared/channels';
import { reasonOf } from '../../../shared/message';
import { CancelButton, Dialog, confirm } from '../../controls/Dialog';
import { NumberField } from '../../controls/fields';
import { IconButton, Note } from '../../controls/indicators';
import { call } from '../../stores/connection';
import { openDialog } from '../../stores/dialogs';
import { useReading } from '../../stores/history';
import '../../styles/formulas.css';
import { say, t, withUnit } from '../../text';

interface Props {
  board: string;
  channel: ChannelInfo;
}

function SetSumDialog({ board, channel, close }: Props & { close(): void }): ReactElement {
  const [value, setValue] = useState<number | null>(null);
  const [problem, setProblem] = useState<string>();
  const before = withUnit(useReading(board, channel.id), channel);
  const title = t('sum.set', { channel: labelOf(channel) });
  const overwrite = async (): Promise<void> => {
    if (value === null) return setProblem(t('sum.enterReading'));
    const question = t('sum.question', { before, after: withUnit(value, { unit: channel.unit }) });
    if (!(await confirm(title, question, t('sum.overwrite')))) return;
    await call('set', { board, assignments: [{ channel: channel.id, value }] });
    close();
  };
  return (
    <Dialog
      title={title}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button
            onClick={() => void overwrite().catch((error: unknown) => setProblem(say(reasonOf(error))))}
          >
            {t('sum.setNow')}
          </Button>
        </>
      }
    >
      <NumberField
        label={t('sum.reading')}
        unit={channel.unit}
        range={[-1e12, 1e12]}
        value={value}
        onCommit={(reading) => {
          setValue(reading);
          setProblem(undefined);
        }}
      />
      <p className="muted">{t('sum.hint', { before })}</p>
      {problem && <Note kind="error">{problem}</Note>}
    </Dialog>
  );
}

/** Sets a running sum to a meter's reading. That acts at once, and is no part of the draft. */
export const SetSumButton = memo(function SetSumButton({
  isLive,
  ...props
}: Props & { isLive: boolean }): ReactElement {
  return (
    <IconButton
      icon={Gauge}
      className="set-sum"
      label={t('sum.set', { channel: props.channel.id })}
      disabled={!isLive}
      onClick={() => void openDialog((close) => <SetSumDialog {...props} close={close} />)}
    />
  );
});
