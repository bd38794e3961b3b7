import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseAddress } from '../../shared/address';
import { describeAlarm, type Alarm } from '../../shared/alarms';
import type { BoardStatus } from '../../shared/board';
import type { Rate } from '../../shared/firmware/profile-base';
import { Failure, message } from '../../shared/message';
import { changesBetween } from '../../shared/profile/changes';
import { resolveProfile } from '../../shared/profile/format';
import { OwnerClient } from '../local/client';
import type { Description, StreamFrame } from '../local/protocol';
import { readProfileFile } from '../profiles/profile-file';
import type { SampleSource, SourceEvents } from '../recording/sample-source';
import { folderOf, type BoardFlags } from './open-board';
import { asUsage, tell } from './terminal';

/** The owner has another working folder. A link stays a link, because it may be the port's lasting name. */
export function addressForOwner(address: string): string {
  const parsed = asUsage(() => parseAddress(address));
  const isPath = parsed.kind === 'serial' && process.platform !== 'win32' && existsSync(parsed.path);
  return isPath ? resolve(parsed.path) : address.trim();
}

/** A board that the running app or server holds, as a command sees it. Closing leaves the board as it is. */
export class HeldBoard extends EventEmitter<SourceEvents> implements SampleSource {
  readonly status: BoardStatus = { state: 'live' };
  /** Rejects when no more samples will come. */
  readonly cutOff: Promise<never>;
  private onLetGo!: (failure: Failure) => void;
  private firstTime?: number;
  private lastSlot?: number;

  constructor(
    readonly owner: OwnerClient,
    public driver: Description,
    private readonly wantedRate?: Rate,
  ) {
    super();
    this.cutOff = Promise.race([owner.lost, new Promise<never>((_, reject) => (this.onLetGo = reject))]);
    this.cutOff.catch(() => undefined);
  }

  get endpoint(): { address: string } {
    return this.driver;
  }

  get openAlarms(): Alarm[] {
    return this.driver.openAlarms;
  }

  view(): ReturnType<SampleSource['view']> {
    const { address, profile } = this.driver;
    return { address, profile, firmware: profile.firmware };
  }

  /** Starts the samples. */
  async connect(): Promise<void> {
    const { wantedRate, owner } = this;
    const { rate } = this.driver;
    if (typeof rate === 'number' && (wantedRate === 'max' || (wantedRate ?? 0) > rate))
      tell(message('owner.keepsRate', { rate, owner: owner.name }));
    for (const alarm of this.openAlarms) tell(describeAlarm(alarm));
    this.on('event', (event) => tell(event.message));
    owner.onStream = (frame) => this.take(frame);
    await owner.ask('watch', {});
  }

  async close(): Promise<void> {
    this.owner.close();
  }

  private take(frame: StreamFrame): void {
    switch (frame.type) {
      case 'description':
        this.driver = frame.description;
        break;
      case 'sample':
        if (this.isDue(frame.time))
          this.emit(
            'sample',
            frame.time,
            frame.values.map((value) => value ?? NaN),
          );
        break;
      case 'gap':
        this.emit('gap', frame.time, frame.isLost);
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
        this.onLetGo(new Failure('owner.letGo', { address: this.driver.address }));
    }
  }

  /** A rate below the owner's takes the first sample of each period. */
  private isDue(time: number): boolean {
    const { wantedRate } = this;
    const { rate } = this.driver;
    if (typeof wantedRate !== 'number' || (typeof rate === 'number' && wantedRate >= rate)) return true;
    const slot = Math.floor(((time - (this.firstTime ??= time)) * wantedRate) / 1000);
    const isNew = slot !== this.lastSlot;
    this.lastSlot = slot;
    return isNew;
  }
}

/** Undefined if no app or server holds the address, so that the command opens it itself. */
export async function findHeld(
  address: string,
  flags: BoardFlags & { rate?: Rate },
): Promise<HeldBoard | undefined> {
  const wanted = addressForOwner(address);
  const given =
    flags.profile === undefined ? undefined : await readProfileFile(flags.profile, flags.firmware);
  const owner = await OwnerClient.reach(folderOf(flags));
  const description = await owner?.ask('find', { address: wanted });
  if (!owner || !description) return void owner?.close();
  owner.onUnsaved = tell;
  const { profile } = description;
  const named = given?.firmware ?? flags.firmware ?? profile.firmware;
  if (named !== profile.firmware)
    throw new Failure('detect.otherFirmware', { address, found: profile.firmware, named });
  if (given && changesBetween(profile, resolveProfile(given, profile)).length > 0)
    tell(message('owner.keepsProfile', { address, owner: owner.name }));
  return new HeldBoard(owner, description, flags.rate);
}
