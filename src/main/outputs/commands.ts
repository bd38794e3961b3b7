import type { Backup } from '../../shared/api';
import { fromHex, toHex } from '../../shared/bytes';
import { isFollower } from '../../shared/channels';
import type { Assignment } from '../../shared/firmware/definition';
import type { Rate } from '../../shared/firmware/profile-base';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { Failure, type Message } from '../../shared/message';
import type { Driver } from '../drivers/driver';
import type { ControlledBoard } from './controlled-board';

type BackupReason = Backup['reason'];
/** Stores what the board holds. If it throws, nothing is written. */
export type BackUp = (profile: Profile, reason: BackupReason) => Promise<void>;

export function checkAssignments(assignments: Assignment[], profile: Profile): void {
  const definition = definitionOf(profile.firmware);
  const followers = definition.channelsOf(profile).filter(isFollower);
  assignments.forEach((assignment, index) => {
    const { channel } = assignment;
    if (assignments.findIndex((other) => other.channel === channel) < index)
      throw new Failure('set.twice', { channel });
    definition.checkAssignment(assignment, profile);
    if (followers.some(({ id }) => id === channel)) throw new Failure('follows.notByHand', { channel });
  });
}

export function setChannels(board: ControlledBoard, assignments: Assignment[]): Promise<void> {
  return board.run(async (driver) => {
    checkAssignments(assignments, driver.profile);
    await board.outputs!.set(assignments);
  });
}

/** The rate is the scheduler's business, so nothing is written to the board. */
export function setRate(board: ControlledBoard, rate: Rate): Promise<void> {
  return board.run(async (driver) => {
    driver.profile = { ...driver.profile, rate };
    const { waiting } = board.outputs!.book;
    waiting.lostSettings &&= { ...waiting.lostSettings, rate };
  });
}

function eepromOf({ eeprom, profile }: Driver<Profile>): NonNullable<Driver<Profile>['eeprom']> {
  if (!eeprom) throw new Failure('board.noEeprom', { firmware: profile.firmware });
  return eeprom;
}

async function backUpBoard(driver: Driver<Profile>, backUp: BackUp, reason: BackupReason): Promise<void> {
  await driver.refresh?.();
  await backUp(driver.profile, reason);
}

export function applyProfile(board: ControlledBoard, profile: Profile, backUp: BackUp): Promise<void> {
  return board.run(async (driver) => {
    await backUpBoard(driver, backUp, 'apply');
    await board.outputs!.apply(profile);
  });
}

export function saveToEeprom(board: ControlledBoard, profile: Profile, backUp: BackUp): Promise<void> {
  return board.run(async (driver) => {
    const eeprom = eepromOf(driver);
    await backUpBoard(driver, backUp, 'save');
    await board.outputs!.replaceSettings(() => eeprom.save(profile));
  });
}

export function loadFromEeprom(board: ControlledBoard, backUp: BackUp): Promise<void> {
  return board.run(async (driver) => {
    const eeprom = eepromOf(driver);
    await backUpBoard(driver, backUp, 'load');
    await board.outputs!.replaceSettings(() => eeprom.load());
  });
}

export function act(board: ControlledBoard, action: string, channel: string): Promise<Message | undefined> {
  return board.run(async ({ actions = {}, profile }) => {
    if (!Object.hasOwn(actions, action))
      throw new Failure('board.noAction', { action, firmware: profile.firmware });
    return actions[action]!(channel);
  });
}

/** Sends a request typed in the protocol console, once, and gives the reply in hex. */
export function sendTyped(board: ControlledBoard, hex: string): Promise<string> {
  return board.run(async (driver, link) => {
    const { requestLength, replyLength } = definitionOf(driver.profile.firmware).protocol;
    const request = fromHex(hex);
    if (!request) throw new Failure('console.notHex');
    if (request.length !== requestLength) {
      throw new Failure('console.wrongLength', { length: request.length, expected: requestLength });
    }
    await link.retrying(() => link.confirmed(driver.harmless(), true));
    // It could be an EEPROM command, which takes this long.
    const reply = await link.confirmed(
      { request, replyLength, timeoutMs: 3000, decode: (bytes) => bytes },
      true,
    );
    await board.outputs!.change(() => link.retrying(() => driver.recover('typed-request')));
    return toHex(reply);
  });
}
