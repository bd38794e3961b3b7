import type { Backup } from '../../shared/api';
import { fromHex, toHex } from '../../shared/bytes';
import { isRuled } from '../../shared/channels';
import type { Assignment } from '../../shared/firmware/definition';
import type { Rate } from '../../shared/firmware/profile-base';
import { defaultProfile, definitionOf, type Profile } from '../../shared/firmware/registry';
import { Failure, type Message } from '../../shared/message';
import { changesBetween } from '../../shared/profile/changes';
import { isFormulaId } from '../../shared/signals/formula-fields';
import { wallNow } from '../clock';
import type { Driver } from '../drivers/driver';
import { tellPresets, tellingChanges } from './changes-told';
import type { ControlledBoard } from './controlled-board';
import type { OutputKeeper } from './output-keeper';

/** Stores what the board holds. If it throws, nothing is written. */
type BackUp = (profile: Profile, reason: Backup['reason']) => Promise<void>;

export function checkAssignments(assignments: Assignment[], profile: Profile): void {
  const definition = definitionOf(profile.firmware);
  const ruled = definition.channelsOf(profile).filter(isRuled);
  assignments.forEach((assignment, index) => {
    const { channel } = assignment;
    if (assignments.findIndex((other) => other.channel === channel) < index)
      throw new Failure('set.twice', { channel });
    definition.checkAssignment(assignment, profile);
    const rule = ruled.find(({ id }) => id === channel)?.output;
    if (rule)
      throw new Failure(rule.follows.length > 0 ? 'follows.notByHand' : 'rule.notByHand', { channel });
  });
}

export interface Terms {
  withinMs?: number;
  /** Called when the command has its turn. It may throw to refuse. */
  check?(): void;
}

/** A command that has missed its time is refused then, and is dropped when its turn comes. */
export function runOnTerms<T>(
  board: ControlledBoard,
  terms: Terms,
  work: (driver: Driver<Profile>) => Promise<T>,
): Promise<T> {
  const { clock } = board;
  const { withinMs = Infinity } = terms;
  const askedAt = wallNow(clock);
  return new Promise((resolve, reject) => {
    let isLate = false;
    const giveUp = (): void => {
      isLate = true;
      reject(new Failure('board.late'));
    };
    const cancel = withinMs === Infinity ? undefined : clock.after(withinMs, giveUp);
    const inTurn = (driver: Driver<Profile>): Promise<T> => {
      cancel?.();
      // Timers stand still while the computer sleeps, but the system clock does not.
      if (isLate || Math.abs(wallNow(clock) - askedAt) > withinMs) throw new Failure('board.late');
      terms.check?.();
      return work(driver);
    };
    board.run(inTurn).then(resolve, reject).finally(cancel);
  });
}

/** The profile with the assigned pins as outputs. One that is set up as an input has something wired to it. */
function withOutputs(profile: Profile, assignments: Assignment[]): { wanted: Profile; added: string[] } {
  const definition = definitionOf(profile.firmware);
  const outputs = definition.outputs(profile);
  const others = assignments.filter(({ channel }) => !outputs.includes(channel));
  // The level of this command must not become the one that the pin starts with from now on.
  const startingLow = others.map((assignment) => ({ ...assignment, value: 0 }));
  const wanted = definition.profileForSet?.(profile, startingLow) ?? profile;
  const added = definition.outputs(wanted).filter((pin) => !outputs.includes(pin));
  const settings = added.length > 0 ? changesBetween(defaultProfile(profile.firmware), profile) : [];
  const inUse = added.find((pin) => settings.some(({ path }) => path[1] === pin));
  if (inUse) throw new Failure('owner.isInput', { channel: inUse });
  return { wanted, added };
}

/** Gives the pins that became outputs. */
export function setChannels(
  board: ControlledBoard,
  assignments: Assignment[],
  terms: Terms & { makesOutputs?: boolean } = {},
): Promise<string[]> {
  return runOnTerms(board, terms, async ({ profile }) => {
    const outputs = board.outputs!;
    checkAssignments(assignments, profile);
    const onBoard = assignments.filter(({ channel }) => !isFormulaId(channel));
    const { wanted, added } = withOutputs(profile, terms.makesOutputs ? onBoard : []);
    if (added.length > 0)
      await tellingChanges(board, () =>
        outputs.apply(
          wanted,
          assignments.filter(({ channel }) => added.includes(channel)),
        ),
      );
    if (onBoard.length > 0)
      await outputs.set(onBoard).catch(async (error: unknown) => {
        // A pin that does not follow may be shorted, and must not go on driving.
        if (added.length > 0)
          await tellingChanges(board, () => outputs.apply(profile)).catch(() => undefined);
        throw error;
      });
    board.takeAssignments(assignments);
    tellPresets(board, assignments, profile);
    return added;
  });
}

/** The rate is the scheduler's business, so nothing is written to the board. */
export function setRate(board: ControlledBoard, rate: Rate): Promise<void> {
  return board.run((driver) =>
    tellingChanges(board, async () => {
      driver.profile = { ...driver.profile, rate };
      const { waiting } = board.outputs!.book;
      waiting.lostSettings &&= { ...waiting.lostSettings, rate };
    }),
  );
}

function eepromOf({ eeprom, profile }: Driver<Profile>): NonNullable<typeof eeprom> {
  if (!eeprom) throw new Failure('board.noEeprom', { firmware: profile.firmware });
  return eeprom;
}

/** Backs up what the board holds, and then tells what `write` has changed. `targetOf` may refuse before any of that. */
function rewrite<Target>(
  board: ControlledBoard,
  backUp: BackUp,
  reason: Backup['reason'],
  targetOf: (driver: Driver<Profile>) => Target,
  write: (target: Target) => Promise<void>,
): Promise<void> {
  return board.run(async (driver) => {
    const target = targetOf(driver);
    await driver.refresh?.();
    await backUp(driver.profile, reason);
    await tellingChanges(board, () => write(target));
  });
}

export function applyProfile(board: ControlledBoard, profile: Profile, backUp: BackUp): Promise<void> {
  const keeperOf = (): OutputKeeper => board.outputs!;
  return rewrite(board, backUp, 'apply', keeperOf, (keeper) => keeper.apply(profile));
}

export const saveToEeprom = (board: ControlledBoard, profile: Profile, backUp: BackUp): Promise<void> =>
  rewrite(board, backUp, 'save', eepromOf, (eeprom) =>
    board.outputs!.replaceSettings(() => eeprom.save(profile)),
  );

export const loadFromEeprom = (board: ControlledBoard, backUp: BackUp): Promise<void> =>
  rewrite(board, backUp, 'load', eepromOf, (eeprom) => board.outputs!.replaceSettings(() => eeprom.load()));

export function act(
  board: ControlledBoard,
  action: string,
  channel: string,
  terms: Terms = {},
): Promise<Message | undefined> {
  return runOnTerms(board, terms, async ({ actions = {}, profile }) => {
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
