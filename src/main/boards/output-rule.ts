import type { Assignment } from '../../shared/firmware/definition';
import type { Profile } from '../../shared/firmware/registry';
import { message, type Message } from '../../shared/message';
import type { Driver } from '../drivers/driver';

/** Decides what becomes of a board's outputs when it returns and when it is closed. */
export class OutputRule {
  /** It came back in another USB socket, and the user has not yet vouched for it. */
  mayBeAnother = false;
  private hasQuestion = false;

  constructor(private readonly notice: (text: Message) => void) {}

  restoresByItself({ profile }: Driver<Profile>): boolean {
    return profile.onReconnect === 'restore' && !this.mayBeAnother;
  }

  isAsking({ waiting }: Driver<Profile>): boolean {
    return this.hasQuestion && waiting.length > 0;
  }

  /** For whatever has not come back. On a first connection the user is there, and is always asked. */
  leaveWaiting(driver: Driver<Profile>, isReturn: boolean): void {
    this.hasQuestion = !isReturn || driver.profile.onReconnect !== 'off';
    if (!this.hasQuestion) driver.decline?.();
    if (driver.waiting.length === 0) this.mayBeAnother = false;
    else if (isReturn) this.notice(message('board.outputsWait', { channels: driver.waiting.join(', ') }));
  }

  async answer(driver: Driver<Profile>, restore: boolean): Promise<void> {
    if (restore) await driver.restore();
    else driver.decline?.();
    this.hasQuestion = false;
    this.mayBeAnother &&= !restore;
  }

  levelsForDisconnecting({ profile, waiting }: Driver<Profile>): Assignment[] {
    return Object.entries(profile.onDisconnect)
      .filter(([pin]) => !this.mayBeAnother || !waiting.includes(pin))
      .map(([channel, value]) => ({ channel, value: value! }));
  }
}
