import type { ReactNode } from 'react';
import type { Alarm } from '../../shared/alarms';
import { isWatched, type ChannelInfo } from '../../shared/channels';
import type { TextKey } from '../../shared/locales/catalog';
import type { Draft } from '../stores/draft';

export interface PanelProps<P, S> {
  board: string;
  /** What is in force. */
  profile: P;
  draft: Draft<P>;
  channels: ChannelInfo[];
  detail: S;
  /** The board's open alarms. */
  alarms: Alarm[];
  /** Whether the board takes commands now. */
  isLive: boolean;
}

/** One firmware's part of the window. */
export interface FirmwareView<P, S> {
  Panel(props: PanelProps<P, S>): ReactNode;
  /** Stands beside Apply, and says where the settings live. */
  Status(props: PanelProps<P, S>): ReactNode;

  reconnectWords?: Partial<Record<'question' | 'restore' | 'decline', TextKey>>;
}

/** A lost board counts for every channel that it leaves unwatched. */
export const isAlarmed = (alarms: Alarm[], channel: ChannelInfo): boolean =>
  alarms.some((alarm) => alarm.channel === channel.id || (alarm.side === 'lost' && isWatched(channel)));

export const channelOf = (channels: ChannelInfo[], id: string): ChannelInfo =>
  channels.find((channel) => channel.id === id)!;
