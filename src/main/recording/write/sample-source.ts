import type { Alarm } from '../../../shared/alarms';
import type { BoardEvent, BoardStatus, BoardView } from '../../../shared/board';
import type { ChannelInfo } from '../../../shared/channels';

export interface SourceEvents {
  sample: [time: number, values: number[]];
  gap: [time: number, isLost: boolean];
  jump: [];
  event: [BoardEvent];
}

/** A board's ids as they are at the moment. */
export interface LastingIds {
  readonly id: string;
  readonly firstId?: string;
}

/** All that is needed to print or record a board, be it this process's own or one that another process holds. */
export interface SampleSource {
  readonly channels: ChannelInfo[];
  readonly status: BoardStatus;
  readonly openAlarms: Alarm[];
  view(): Pick<BoardView, 'profile' | 'firmware' | 'address'>;
  on(name: 'sample', listener: (...sample: SourceEvents['sample']) => void): this;
  off(name: 'sample', listener: (...sample: SourceEvents['sample']) => void): this;
  on(name: 'gap', listener: (...gap: SourceEvents['gap']) => void): this;
  off(name: 'gap', listener: (...gap: SourceEvents['gap']) => void): this;
  on(name: 'jump', listener: () => void): this;
  off(name: 'jump', listener: () => void): this;
  on(name: 'event', listener: (event: BoardEvent) => void): this;
  off(name: 'event', listener: (event: BoardEvent) => void): this;
}
