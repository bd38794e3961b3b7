import { Button } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { labelOf, type ChannelInfo } from '../../../shared/channels';
import type { Profile } from '../../../shared/firmware/registry';
import { isSum } from '../../../shared/signals/formula-check';
import { FORMULA_IDS, type FormulaId } from '../../../shared/signals/formula-fields';
import { dialogOnDemand } from '../../controls/dialog-on-demand';
import { Changing } from '../../controls/Changing';
import { AlarmBadges, FindingFlag } from '../../controls/indicators';
import { openDialog } from '../../stores/dialogs';
import { useIsStale, useReading } from '../../stores/history';
import '../../styles/formulas.css';
import { formatNumber, t } from '../../text';
import { LimitsText } from '../common/LimitsText';
import { SetSumButton } from '../common/SetSumButton';
import { SetUpButton } from '../common/SetUpButton';
import { isAlarmed, type PanelProps } from '../view';

const FormulaEditor = dialogOnDemand(async () => (await import('./FormulaEditor')).FormulaEditor);

type Props = PanelProps<Profile, unknown>;

function Reading({ board, channel }: { board: string; channel: ChannelInfo }): ReactElement {
  const value = useReading(board, channel.id);
  return (
    <span className="reading">
      {formatNumber(value, channel.decimals)} {!Number.isNaN(value) && <small>{channel.unit}</small>}
    </span>
  );
}

function Tile({
  board,
  profile,
  draft,
  channels,
  alarms,
  isLive,
  id,
}: Props & { id: FormulaId }): ReactElement {
  const inForce = profile.channels[id];
  const drafted = draft.profile.channels[id];
  const { name = '', formula } = (inForce ?? drafted)!;
  const channel = channels.find((other) => other.id === id);
  return (
    <div
      className="card tile"
      role="group"
      aria-label={id}
      data-alarm={(channel && isAlarmed(alarms, channel)) || undefined}
      data-changed={draft.isChanged(['channels', id]) || undefined}
    >
      <div className="row tight">
        <span className="grow" title={formula}>
          {labelOf({ id, name })}
        </span>
        <FindingFlag findings={draft.findingsAt(['channels', id])} />
        <Changing>
          {channel && isSum(formula) && <SetSumButton board={board} channel={channel} isLive={isLive} />}
          {drafted && (
            <SetUpButton
              label={t('scale.edit', { channel: id })}
              editor={(close) => <FormulaEditor board={board} id={id} close={close} />}
            />
          )}
        </Changing>
      </div>
      <div className="row tight">
        {channel && <Reading board={board} channel={channel} />}
        <AlarmBadges alarms={alarms} channel={id} />
        {channel && drafted ? (
          <LimitsText channel={channel} />
        ) : (
          <span className="muted">{t(drafted ? 'formulaEditor.toCome' : 'formulaEditor.toGo')}</span>
        )}
      </div>
    </div>
  );
}

/** A tile for each formula that is in force or in the draft. Without any, it takes no room. */
export function FormulaTiles(props: Props & { isAway: boolean }): ReactNode {
  const isStale = useIsStale(props.board);
  const ids = FORMULA_IDS.filter((id) => props.profile.channels[id] ?? props.draft.profile.channels[id]);
  return (
    ids.length > 0 && (
      <div
        className="formula-tiles"
        role="group"
        aria-label={t('formulaEditor.all')}
        data-stale={isStale || props.isAway || undefined}
      >
        {ids.map((id) => (
          <Tile key={id} {...props} id={id} />
        ))}
      </div>
    )
  );
}

export function AddFormulaButton({ board, profile, draft }: Props): ReactElement {
  // An id that the draft removes is not given out again: the new formula would inherit its alarms and outputs.
  const id = FORMULA_IDS.find((free) => !profile.channels[free] && !draft.profile.channels[free]);
  return (
    <Button
      variant="default"
      leftSection={<Plus size={14} aria-hidden />}
      aria-label={t('formulaEditor.add')}
      title={id ? t('formulaEditor.addHint') : t('formulaEditor.full', { most: FORMULA_IDS.length })}
      disabled={!id}
      onClick={() => void openDialog((close) => <FormulaEditor board={board} id={id!} close={close} />)}
    >
      {t('field.formula')}
    </Button>
  );
}
