import type { ReactElement } from 'react';
import type { ChannelInfo } from '../../../../shared/channels';
import type { Draft } from '../../../stores/draft';
import { channelOf } from '../../view';
import { OverrideButtons, TripButton } from './Override';
import { SwitchPoints } from './ThermostatFields';

interface Props {
  board: string;
  pin: string;
  draft: Draft<unknown>;
  channels: ChannelInfo[];
  isLive: boolean;
}

/** What can be done to an output while its rule runs. It takes no room where there is nothing. */
export const RuleControls = ({ board, pin, draft, channels, isLive }: Props): ReactElement => (
  <div className="rule-controls">
    <SwitchPoints board={board} pin={pin} draft={draft} channels={channels} />
    <OverrideButtons board={board} channel={channelOf(channels, pin)} isLive={isLive} />
    <TripButton board={board} channel={pin} />
  </div>
);
