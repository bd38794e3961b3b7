import { labelOf, shownUnit } from '../../shared/channels';
import type { Assignment } from '../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { message } from '../../shared/message';
import { describeChanges } from '../../shared/profile/change-words';
import { exactly } from '../../shared/words';
import type { ControlledBoard } from './controlled-board';

// What a user changes becomes an event, so that charts, recordings and reports can tell of it.

/** Runs `work` and tells how it has changed the settings, also if it fails halfway. */
export async function tellingChanges(board: ControlledBoard, work: () => Promise<void>): Promise<void> {
  const before = board.driver!.profile;
  try {
    await work();
  } finally {
    const changes = describeChanges(before, board.driver!.profile);
    if (changes) board.report('change', changes);
  }
}

/** Tells of the counters and sums among `assignments`, whose jump would otherwise look like a reading. */
export function tellPresets(board: ControlledBoard, assignments: Assignment[], profile: Profile): void {
  const outputs = definitionOf(profile.firmware).outputs(profile);
  for (const { channel: id, value } of assignments) {
    const channel = board.channels.find((each) => each.id === id);
    if (channel?.kind !== 'number' || outputs.includes(id)) continue;
    const params = { channel: labelOf(channel), value: exactly(value, shownUnit(channel)) };
    board.report('change', message(value === 0 ? 'change.zeroed' : 'change.preset', params));
  }
}
