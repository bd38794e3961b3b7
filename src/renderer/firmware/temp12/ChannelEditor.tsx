import { useState, type ReactElement } from 'react';
import type { BoardView } from '../../../shared/board';
import { labelOf } from '../../../shared/channels';
import { referenceVolts } from '../../../shared/firmware/reference';
import { CHANNEL_IDS, TERMINALS, type ChannelId, type Terminal } from '../../../shared/firmware/temp12/codec';
import {
  ROLES,
  isDigital,
  type Role,
  type Temp12Profile,
  type Temp12State,
} from '../../../shared/firmware/temp12/profile';
import { contradicts } from '../../../shared/firmware/temp12/readings';
import { isOneOf } from '../../../shared/pins';
import { DraftDialog } from '../../draft/DraftDialog';
import { bound } from '../../controls/bound';
import { SelectField, TextField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import type { Draft } from '../../stores/draft';
import { t } from '../../text';
import { draftChannels } from '../common/draft-channels';
import { InputFields } from '../common/LevelFields';
import { ReferenceEditor } from '../common/ReferenceEditor';
import { RuleEditor } from '../common/rules/RuleEditor';
import { LimitFields, ScaleEditor } from '../common/ScaleEditor';
import { channelOf } from '../view';

interface Props {
  draft: Draft<Temp12Profile>;
  view: BoardView;
  pin: Terminal;
}

function TerminalEditor({ draft, view, pin }: Props): ReactElement {
  const { role, reference } = draft.profile.channels[pin];
  const path = ['channels', pin];
  const cell = (view.detail as Temp12State).cells[TERMINALS.indexOf(pin)]!;
  const unit =
    (cell.kind === 'number' && cell.unit) || (role === 'adc' ? 'V' : role === 'ds18b20' ? '°C' : '');
  const isMeasuring = role === 'auto' ? cell.kind !== 'level' : !isDigital(role);
  const canSwitch = !isMeasuring && role !== 'input';
  return (
    <>
      <div className="form">
        <SelectField
          label={t('field.role')}
          options={ROLES.filter((option) => option !== 'adc' || pin.startsWith('C'))}
          textOf={(option) => t(`temp.role.${option}`)}
          {...bound<Role>(draft, ...path, 'role')}
        />
        <TextField
          label={t('field.name')}
          placeholder={cell.name}
          maxLength={40}
          {...bound<string>(draft, ...path, 'name')}
        />
      </div>
      {contradicts(role, cell) && (
        <Note kind="warning">{t('temp.contradicts', { text: cell.text, role: t(`temp.role.${role}`) })}</Note>
      )}
      {role === 'adc' && <ReferenceEditor draft={draft} path={[...path, 'reference']} />}
      {canSwitch && <RuleEditor draft={draft} view={view} pin={pin} />}
      {role === 'input' && <InputFields draft={draft} channel={channelOf(draftChannels(draft, view), pin)} />}
      {isMeasuring && (
        <ScaleEditor
          draft={draft}
          path={path}
          sensor={role === 'adc' ? 'volts' : role === 'ds18b20' ? 'temperature' : 'unknown'}
          fullVolts={referenceVolts(reference)}
          reported={{
            value: cell.kind === 'number' ? cell.value : NaN,
            unit,
            decimals: cell.kind === 'number' ? cell.decimals : undefined,
          }}
        />
      )}
    </>
  );
}

export function ChannelEditor({
  board,
  first,
  close,
}: {
  board: string;
  first: ChannelId;
  close(): void;
}): ReactElement {
  const [id, setId] = useState(first);
  return (
    <DraftDialog<Temp12Profile> id={board} title={t('scale.edit', { channel: id })} width={700} close={close}>
      {(draft, view) => (
        <>
          <Note>{t('temp.runsOnPc')}</Note>
          <SelectField
            label={t('common.channel')}
            value={id}
            options={CHANNEL_IDS}
            textOf={(option) => labelOf(channelOf(view.channels, option))}
            onChange={setId}
          />
          {isOneOf(TERMINALS, id) ? (
            <TerminalEditor key={id} draft={draft} view={view} pin={id} />
          ) : (
            <>
              <p className="muted">{t('temp.diffHint')}</p>
              <LimitFields
                key={id}
                draft={draft}
                path={['channels', id]}
                unit={channelOf(view.channels, id).unit}
              />
            </>
          )}
        </>
      )}
    </DraftDialog>
  );
}
