import { EventEmitter } from 'node:events';
import { describeAlarm, type Alarm } from '../../shared/alarms';
import type { BoardStatus } from '../../shared/board';
import type { ChannelInfo } from '../../shared/channels';
import type { Rate } from '../../shared/firmware/profile-base';
import type { Profile } from '../../shared/firmware/registry';
import { Failure, message, type Message } from '../../shared/message';
import type { Description } from '../../shared/overview';
import type { Ask } from '../local/requests';
import type { SampleSource, SourceEvents } from '../recording/write/sample-source';
import type { StreamFrame } from '../studio/board-stream';
import { tell } from './terminal';

/** The studio that has a command's board: a running app or server, or the command's own. */
export interface Owner {
  ask: Ask;
  onStream?(frame: StreamFrame): void;
  /** Rejects when another process ends or stands still. */
  lost?: Promise<never>;
  isUnsaved?: boolean;
  close(): void | Promise<void>;
}

/** A board as a command sees it, whoever has it. */
export class CommandBoard extends EventEmitter<SourceEvents & { description: [] }> implements SampleSource {
  readonly status: BoardStatus = { state: 'live' };
  /** Settles when no more samples will come, or none are wanted. */
  readonly ended: Promise<void>;
  /** With a failure, `ended` rejects. */
  end!: (failure?: unknown) => void;
  private wantedRate?: Rate;
  private firstTime?: number;
  private lastSlot?: number;

  constructor(
    readonly owner: Owner,
    public description: Description,
    /** The running app or server, if one holds the board. */
    readonly holder?: Message,
  ) {
    super();
    this.ended = new Promise(
      (resolve, reject) => (this.end = (failure) => (failure ? reject(failure) : resolve())),
    );
    this.ended.catch(() => undefined);
    owner.lost?.catch(this.end);
  }

  get channels(): ChannelInfo[] {
    return this.description.channels;
  }

  get openAlarms(): Alarm[] {
    return this.description.openAlarms;
  }

  view(): ReturnType<SampleSource['view']> {
    const { address, profile } = this.description;
    return { address, profile, firmware: profile.firmware };
  }

  /** Our own connection has only just read it. */
  async readProfile(): Promise<Profile> {
    return this.holder ? this.owner.ask('pull', {}) : this.description.profile;
  }

  /** Starts the samples. */
  async watch(wantedRate?: Rate): Promise<void> {
    const { owner, holder } = this;
    const { rate } = this.description;
    if (holder) {
      this.wantedRate = wantedRate;
      if (typeof rate === 'number' && (wantedRate === 'max' || (wantedRate ?? 0) > rate))
        tell(message('owner.keepsRate', { rate, owner: holder }));
      for (const alarm of this.openAlarms) tell(describeAlarm(alarm));
      this.on('event', (event) => tell(event.message));
    }
    owner.onStream = (frame) => this.take(frame);
    await owner.ask('watch', {});
  }

  private take(frame: StreamFrame): void {
    switch (frame.type) {
      case 'description':
        this.description = frame.description;
        this.emit('description');
        break;
      case 'sample': {
        const values = frame.values.map((value) => value ?? NaN);
        if (this.isDue(frame.time)) this.emit('sample', frame.time, values);
        break;
      }
      case 'gap':
        this.emit('gap', frame.time, frame.isLost);
        break;
      case 'jump':
        this.emit('jump');
        break;
      case 'event':
        this.emit('event', frame.event);
        break;
      case 'missed': {
        const { since: time, count } = frame;
        this.emit('gap', time, true);
        this.emit('event', { time, kind: 'notice', message: message('owner.missed', { count }) });
        break;
      }
      case 'closed':
        this.end(new Failure('owner.letGo', { address: this.description.address }));
    }
  }

  /** A rate below the owner's takes the first sample of each period. */
  private isDue(time: number): boolean {
    const { wantedRate } = this;
    const { rate } = this.description;
    if (typeof wantedRate !== 'number' || (typeof rate === 'number' && wantedRate >= rate)) return true;
    const slot = Math.floor(((time - (this.firstTime ??= time)) * wantedRate) / 1000);
    const isNew = slot !== this.lastSlot;
    this.lastSlot = slot;
    return isNew;
  }
}
