import { isFollower } from '../../shared/channels';
import type { Assignment } from '../../shared/firmware/definition';
import type { Profile } from '../../shared/firmware/registry';
import { message, type Message } from '../../shared/message';
import type { Driver } from '../drivers/driver';

/** Decides what becomes of a board's outputs when it returns and when it is closed. */
export class OutputRule {
  /** It came back in another USB socket, and the user has not yet vouched for it. */
  mayBeAnother = false;
  private hasQuestion = false;
  /** Outputs that follow no alarm until they are restored. */
  private resting: string[] = [];

  constructor(private readonly notice: (text: Message) => void) {}

  restoresByItself({ profile }: Driver<Profile>): boolean {
    return profile.onReconnect === 'restore' && !this.mayBeAnother;
  }

  isResting(output: string): boolean {
    return this.resting.includes(output);
  }

  /** All that has not come back. */
  waitingOf({ waiting, channels }: Driver<Profile>): string[] {
    const resting = channels.filter((channel) => isFollower(channel) && this.isResting(channel.id));
    return [...new Set([...waiting, ...resting.map(({ id }) => id)])];
  }

  isAsking(driver: Driver<Profile>): boolean {
    return this.hasQuestion && this.waitingOf(driver).length > 0;
  }

  /** For whatever has not come back. On a first connection the user is there, and is always asked. */
  leaveWaiting(driver: Driver<Profile>, isReturn: boolean): void {
    this.hasQuestion = !isReturn || driver.profile.onReconnect !== 'off';
    const rests = isReturn && !this.restoresByItself(driver);
    this.resting = rests ? driver.channels.filter(isFollower).map(({ id }) => id) : [];
    if (!this.hasQuestion) driver.decline?.();
    const waiting = this.waitingOf(driver);
    if (waiting.length === 0) this.mayBeAnother = false;
    else if (isReturn) this.notice(message('board.outputsWait', { channels: waiting.join(', ') }));
  }

  async answer(driver: Driver<Profile>, restore: boolean): Promise<void> {
    if (restore) await driver.restore();
    else driver.decline?.();
    if (restore) this.resting = [];
    this.hasQuestion = false;
    this.mayBeAnother &&= !restore;
  }

  levelsForDisconnecting(driver: Driver<Profile>): Assignment[] {
    const waiting = this.waitingOf(driver);
    return Object.entries(driver.profile.onDisconnect)
      .filter(([pin]) => !this.mayBeAnother || !waiting.includes(pin))
      .map(([channel, value]) => ({ channel, value: value! }));
  }
}
