import type { Assignment } from '../../shared/firmware/definition';
import { defaultProfile, definitionOf } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import { changesBetween } from '../../shared/profile/changes';
import type { ControlledBoard } from '../outputs/controlled-board';
import { checkAssignments } from '../outputs/commands';

/**
 * `upio set` makes the pins that it names outputs, where the firmware has plain port pins. On a board
 * in service that holds only for unused pins: one that is set up as an input has something wired to it.
 * Gives the pins that became outputs.
 */
export function setByCommand(board: ControlledBoard, assignments: Assignment[]): Promise<string[]> {
  return board.run(async (driver) => {
    const { profile } = driver;
    const definition = definitionOf(profile.firmware);
    checkAssignments(assignments, profile);
    const outputs = definition.outputs(profile);
    const others = assignments.filter(({ channel }) => !outputs.includes(channel));
    // The level of this command must not become the one that the pin starts with from now on.
    const startingLow = others.map((assignment) => ({ ...assignment, value: 0 }));
    const wanted = definition.profileForSet?.(profile, startingLow) ?? profile;
    const added = definition.outputs(wanted).filter((pin) => !outputs.includes(pin));
    if (added.length > 0) {
      const settings = changesBetween(defaultProfile(profile.firmware), profile);
      const inUse = added.find((pin) => settings.some(({ path }) => path[1] === pin));
      if (inUse) throw new Failure('owner.isInput', { channel: inUse });
      await board.outputs!.apply(wanted, others);
    }
    try {
      await board.outputs!.set(assignments);
    } catch (error) {
      // A pin that does not follow may be shorted, and must not go on driving.
      if (added.length > 0) await board.outputs!.apply(profile).catch(() => undefined);
      throw error;
    }
    return added;
  });
}
