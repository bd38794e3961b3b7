import type { BoardSnapshot, StudioEvent } from '../../shared/studio-events';

const inForce = (snapshot: BoardSnapshot): BoardSnapshot => ({ ...snapshot, draft: [] });

/** An event as a view-only page gets it. An onlooker would take someone's draft for the board's settings. */
export function withoutDrafts(event: StudioEvent): StudioEvent {
  if (event.type === 'snapshot') return { ...event, boards: event.boards.map(inForce) };
  if (event.type === 'boardAdded') return { ...event, snapshot: inForce(event.snapshot) };
  return event;
}
