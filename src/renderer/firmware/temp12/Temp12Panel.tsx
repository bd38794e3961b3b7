import { Button, Menu } from '@mantine/core';
import { ChevronDown } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { CHANNEL_IDS, type ChannelId } from '../../../shared/firmware/temp12/codec';
import type { Temp12Profile, Temp12State } from '../../../shared/firmware/temp12/profile';
import { confirm } from '../../controls/Dialog';
import { Note } from '../../controls/indicators';
import { saveAsFile } from '../../controls/files';
import { attempt, call } from '../../stores/connection';
import { openDialog } from '../../stores/dialogs';
import { useReadings } from '../../stores/history';
import { t } from '../../text';
import { LimitsButton } from '../common/LimitsButton';
import type { FirmwareView, PanelProps } from '../view';
import { isInUse } from './in-use';
import { ChannelEditor, LcdPreview } from './later-dialogs';
import { setupSheet } from './setup-sheet';
import { tableLayout } from './table-layout';
import { SmallTile, Tile } from './Tile';

type Props = PanelProps<Temp12Profile, Temp12State>;

async function resetExtremes(board: string): Promise<void> {
  const title = t('temp.resetExtremes');
  if (await confirm(title, t('temp.resetExtremesQuestion'), title))
    await call('act', { board, action: 'resetExtremes', channel: '' });
}

function Panel(props: Props): ReactElement {
  const readings = useReadings(props.board);
  const used = CHANNEL_IDS.filter((id) => isInUse(id, props));
  const unused = CHANNEL_IDS.filter((id) => !used.includes(id));
  return (
    <div className="tiles" data-stale={readings.isStale || undefined}>
      {used.map((id) => (
        <Tile key={id} {...props} id={id} readings={readings} />
      ))}
      {unused.map((id) => (
        <SmallTile key={id} {...props} id={id} readings={readings} />
      ))}
    </div>
  );
}

const Tools = memo(function Tools({
  board,
  draft,
  channels,
  isLive,
}: Pick<Props, 'board' | 'draft' | 'channels' | 'isLive'>): ReactElement {
  return (
    <Menu position="top-start">
      <Menu.Target>
        <Button variant="default" rightSection={<ChevronDown size={14} />}>
          {t('temp.tools')}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => void openDialog((close) => <LcdPreview board={board} close={close} />)}>
          {t('temp.lcd')}
        </Menu.Item>
        <Menu.Item
          onClick={() =>
            attempt(() => saveAsFile('html', t('temp.sheetTitle'), setupSheet(draft.profile, channels)))
          }
        >
          {t('temp.sheet')}
        </Menu.Item>
        <Menu.Item disabled={!isLive} onClick={() => attempt(() => resetExtremes(board))}>
          {t('temp.resetExtremes')}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
});

function Status({ board, draft, channels, detail, isLive }: Props): ReactElement {
  return (
    <>
      <LimitsButton
        board={board}
        layout={tableLayout(detail)}
        editorOf={(id, close) => <ChannelEditor board={board} first={id as ChannelId} close={close} />}
      />
      <Tools board={board} draft={draft} channels={channels} isLive={isLive} />
      <Note>{t('temp.runsOnPcShort')}</Note>
    </>
  );
}

export const temp12View: FirmwareView<Temp12Profile, Temp12State> = {
  Panel,
  Status,
  reconnectWords: { question: 'temp.question' },
};
