import { Button, Menu } from '@mantine/core';
import { Activity, Bell, ChevronDown, SlidersHorizontal, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { countAlarms } from '../../shared/alarms';
import { boardName, type BoardView } from '../../shared/board';
import { isWatched } from '../../shared/channels';
import { PRESET_RATES } from '../../shared/firmware/profile-base';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { leftOnByDisconnecting } from '../../shared/unwatched-outputs';
import { Changing } from '../controls/Changing';
import { confirm } from '../controls/Dialog';
import { SelectField } from '../controls/fields';
import { IconButton } from '../controls/indicators';
import { attempt, call, send } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { useStudio } from '../stores/studio';
import { fileNameOf, formatNumber, t } from '../text';
import { AlarmsDialog, BoardSettingsDialog, DiagnosticsDialog } from './later-dialogs';
import { openProfile, restoreBackup, saveProfile } from '../draft/profile-actions';

function RateChoice({ board, profile }: { board: BoardView; profile: Profile }): ReactElement {
  const { defaultRate } = definitionOf(profile.firmware);
  const value = `${profile.rate ?? defaultRate}`;
  const rates = PRESET_RATES.filter((rate) => rate <= 10 * defaultRate).map(String);
  return (
    <SelectField
      bare
      label={t('field.rate')}
      disabled={board.status.state !== 'live'}
      value={value}
      options={[...rates, 'max']}
      textOf={(rate) => (rate === 'max' ? t('board.maxRate') : `${formatNumber(Number(rate))}/s`)}
      onChange={(rate) => send('setRate', { board: board.id, rate: rate === 'max' ? rate : Number(rate) })}
    />
  );
}

function ProfileMenu({ id }: { id: string }): ReactElement {
  const recent = useStudio((state) => state.app!.recentProfiles);
  return (
    <Menu>
      <Menu.Target>
        <Button variant="default" rightSection={<ChevronDown size={14} />}>
          {t('profile.menu')}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => attempt(() => openProfile(id))}>{t('command.openProfile')}</Menu.Item>
        <Menu.Item onClick={() => attempt(() => saveProfile(id))}>{t('command.saveProfile')}</Menu.Item>
        <Menu.Item onClick={() => attempt(() => restoreBackup(id))}>{t('backup.menu')}</Menu.Item>
        {recent.length > 0 && <Menu.Label>{t('profile.recent')}</Menu.Label>}
        {recent.map((file) => (
          <Menu.Item key={file} title={file} onClick={() => attempt(() => openProfile(id, file))}>
            {fileNameOf(file)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

async function remove(id: string): Promise<void> {
  const hasDraft = Boolean(useStudio.getState().drafts[id]?.at(-1)?.length);
  if (!hasDraft || (await confirm(t('board.remove'), t('board.removeDraft'), t('board.remove'))))
    await call('remove', { board: id });
}

async function disconnect(id: string): Promise<void> {
  const channels = leftOnByDisconnecting(useStudio.getState().boards[id]!).join(', ');
  const warning = t('output.disconnectWarning', { channels });
  if (!channels || (await confirm(t('board.disconnect'), warning, t('output.disconnectAnyway'))))
    await call('disconnect', { board: id });
}

export function BoardHeader({ board }: { board: BoardView }): ReactElement {
  const { id, profile, status, alarms } = board;
  const isOpen = status.state !== 'closed' && status.state !== 'failed';
  const count = countAlarms(alarms);
  const hasUnseen = alarms.some(({ acknowledged }) => !acknowledged);
  return (
    <header className="page-header">
      <h1>{boardName(board)}</h1>
      {profile?.name && <span className="badge">{board.firmware}</span>}
      {board.address.startsWith('netpio:') && (
        <span className="badge" data-kind="warning">
          {t('board.experimental')}
        </span>
      )}
      <span className="muted grow">
        {board.address.startsWith('sim:') ? t('board.simulated') : board.address}
      </span>
      <div className="row page-actions">
        {profile && (
          <>
            {(alarms.length > 0 || board.channels.some(isWatched)) && (
              <Button
                variant={hasUnseen ? 'filled' : 'default'}
                color={hasUnseen ? 'red' : undefined}
                leftSection={<Bell size={14} />}
                onClick={() => void openDialog((close) => <AlarmsDialog id={id} close={close} />)}
              >
                {count > 0 ? `${t('alarms.title')} (${count})` : t('alarms.title')}
              </Button>
            )}
            <Changing informs>
              <RateChoice board={board} profile={profile} />
            </Changing>
            <Changing>
              <ProfileMenu id={id} />
              <IconButton
                icon={SlidersHorizontal}
                label={t('board.settings')}
                onClick={() => void openDialog((close) => <BoardSettingsDialog id={id} close={close} />)}
              />
            </Changing>
          </>
        )}
        <Changing>
          {board.firmware && (
            <IconButton
              icon={Activity}
              label={t('diagnostics.title')}
              onClick={() => void openDialog((close) => <DiagnosticsDialog id={id} close={close} />)}
            />
          )}
          {!isOpen && (
            <IconButton icon={Trash2} label={t('board.remove')} onClick={() => attempt(() => remove(id))} />
          )}
          <Button
            variant={isOpen ? 'default' : 'filled'}
            onClick={() => (isOpen ? attempt(() => disconnect(id)) : send('reconnect', { board: id }))}
          >
            {t(isOpen ? 'board.disconnect' : 'board.connect')}
          </Button>
        </Changing>
      </div>
    </header>
  );
}
