import type { Alarm } from '../../shared/board';
import type { LimitState } from '../../shared/firmware/limits';

const MAX_ALARMS = 200;
const SIDES = ['high', 'low'] as const;

/** When each limit was crossed, and whether someone has seen it. Newest first. */
export class AlarmList {
  entries: Alarm[] = [];
  private readonly states = new Map<string, LimitState>();
  private count = 0;

  constructor(
    private readonly labelOf: (channel: string) => string,
    private readonly onChange: (alarm: Alarm) => void,
  ) {}

  update(channel: string, state: LimitState, time: number): void {
    const before = this.states.get(channel);
    this.states.set(channel, state);
    for (const side of SIDES) {
      if (state[side] === (before?.[side] ?? false)) continue;
      const open = this.entries.find(
        (alarm) => alarm.channel === channel && alarm.side === side && alarm.until === null,
      );
      const alarm = open
        ? { ...open, until: time }
        : {
            id: ++this.count,
            channel,
            label: this.labelOf(channel),
            side,
            since: time,
            until: null,
            acknowledged: false,
          };
      const entries = open
        ? this.entries.map((entry) => (entry === open ? alarm : entry))
        : [alarm, ...this.entries];
      this.entries = entries.filter((entry, index) => index < MAX_ALARMS || entry.until === null);
      this.onChange(alarm);
    }
  }

  /** Without an id, all of them. */
  acknowledge(id?: number): void {
    this.entries = this.entries.map((alarm) =>
      id === undefined || alarm.id === id ? { ...alarm, acknowledged: true } : alarm,
    );
  }
}
