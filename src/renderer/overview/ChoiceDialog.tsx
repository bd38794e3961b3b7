import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { labelOf, type ChannelInfo } from '../../shared/channels';
import { Dialog } from '../controls/Dialog';
import { CheckField } from '../controls/fields';
import { rememberView, useView } from '../stores/views';
import { t } from '../text';
import { choiceKey, choiceSchema, shownChannels } from './choice';

interface Props {
  title: string;
  lastingId: string;
  channels: ChannelInfo[];
  usual: string[];
  close(): void;
}

export function ChoiceDialog({ title, lastingId, channels, usual, close }: Props): ReactElement {
  const key = choiceKey(lastingId);
  const ids = shownChannels(channels, usual, useView(key, choiceSchema)).map(({ id }) => id);
  return (
    <Dialog
      title={title}
      width={640}
      onClose={close}
      actions={
        <>
          <Button variant="default" onClick={() => rememberView(key, undefined)}>
            {t('allBoards.usual')}
          </Button>
          <Button onClick={() => close()}>{t('common.done')}</Button>
        </>
      }
    >
      <div className="overview-choices">
        {channels.map((channel) => (
          <CheckField
            key={channel.id}
            label={labelOf(channel)}
            checked={ids.includes(channel.id)}
            onChange={(isOn) =>
              rememberView(key, isOn ? [...ids, channel.id] : ids.filter((id) => id !== channel.id))
            }
          />
        ))}
      </div>
    </Dialog>
  );
}
