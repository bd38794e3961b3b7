import type { Assignment } from '../../shared/firmware/definition';
import { startLevelOf, type PinDrive, type PinSetup, type SetLevels } from '../../shared/firmware/pin-setup';
import { Failure } from '../../shared/message';
import { PINS, type Level, type Pin } from '../../shared/pins';

interface PinState {
  setup: PinSetup;
  level: Level;
  /** An output that stays an input, as after a reset, until it is asked for again. */
  isHeld: boolean;
}

/** An output that is left to its alarms stays as it is until they decide. One that they let go starts afresh. */
function keepsLevel(old: PinSetup, setup: PinSetup): boolean {
  if (old.mode !== setup.mode) return false;
  return Boolean(setup.follows?.length) || (!old.follows?.length && old.level === setup.level);
}

/** What plain port pins should be doing. Immutable, so that a failed write leaves the old state. */
export class PortPins {
  private constructor(private readonly states: ReadonlyMap<Pin, PinState>) {}

  /** A pin whose setup is the same as in `before` keeps its live level. */
  static of<P extends Pin>(pins: readonly P[], setups: Record<P, PinSetup>, before?: PortPins): PortPins {
    const stateOf = (pin: P): PinState => {
      const [setup, old] = [setups[pin], before?.states.get(pin)];
      return old && keepsLevel(old.setup, setup)
        ? { ...old, setup }
        : { setup, level: startLevelOf(setup), isHeld: false };
    };
    return new PortPins(new Map(pins.map((pin) => [pin, stateOf(pin)])));
  }

  get held(): Pin[] {
    return [...this.states].filter(([, { isHeld }]) => isHeld).map(([pin]) => pin);
  }

  get levels(): SetLevels {
    return Object.fromEntries(
      [...this.states].map(([pin, { level }]) => [pin, this.driveOf(pin).output ? level : null]),
    );
  }

  get isIdle(): boolean {
    return [...this.states.keys()].map(this.driveOf).every(({ output, data }) => !output && !data);
  }

  readonly driveOf = (pin: Pin): PinDrive => {
    const { setup, level, isHeld } = this.states.get(pin)!;
    const output = setup.mode === 'output' && !isHeld;
    // While it waits, an active-low output is pulled up, which is off.
    const isPulledUp = setup.mode === 'pullup' || (isHeld && setup.activeLow === true);
    return { output, data: output ? level === 1 : isPulledUp };
  };

  /** The outputs that read back another level than they were set to. */
  disobedient(read: Level[]): Pin[] {
    return PINS.filter((pin, index) => {
      const state = this.states.get(pin);
      return state?.setup.mode === 'output' && !state.isHeld && state.level !== read[index];
    });
  }

  withHold(isHeld: boolean): PortPins {
    return this.map((state) => ({ ...state, isHeld: isHeld && state.setup.mode === 'output' }));
  }

  with(assignments: Assignment[]): PortPins {
    const wrong = assignments.find(({ channel }) => this.states.get(channel as Pin)?.setup.mode !== 'output');
    if (wrong) throw new Failure('set.notAnOutput', { channel: wrong.channel });
    return this.map((state, pin) => {
      const assignment = assignments.find(({ channel }) => channel === pin);
      return assignment ? { ...state, level: assignment.value as Level, isHeld: false } : state;
    });
  }

  requireFollowed(assignments: Assignment[], read: Level[]): void {
    const stuck = this.disobedient(read).filter((pin) => assignments.some(({ channel }) => channel === pin));
    if (stuck.length > 0) throw new Failure('set.readBack', { channels: stuck.join(', ') });
  }

  private map(change: (state: PinState, pin: Pin) => PinState): PortPins {
    return new PortPins(new Map([...this.states].map(([pin, state]) => [pin, change(state, pin)])));
  }
}
