import type { ReactNode } from 'react';
import type { Alarm } from '../../shared/alarms';
import type { ChannelInfo } from '../../shared/channels';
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

export const channelOf = (channels: ChannelInfo[], id: string): ChannelInfo =>
  channels.find((channel) => channel.id === id)!;
