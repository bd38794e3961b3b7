import { ENDINGS, REACTION_MS, isOn } from '../known';

function judgeOf(known, pin, fail) {
  /** The confirmed "off" override that certainly stands. */
  let standing;
  const forget = () => (standing = undefined);
  const setup = () => known.plan.pins[pin];
  return {
    asked({ command }) {
      if (command.overrides === pin) forget();
    },
    answered({ command, ok }) {
      if (command.overrides !== pin || !ok || command.level === null || isOn(command.level, setup())) return;
      if (known.isPending(['override', 'apply', 'push', 'connect'], command) || !known.isSettled) return;
      standing = { until: command.askedAt + 1000 * command.seconds, activeLow: setup().activeLow };
      if (isOn(known.levels[pin], setup())) fail(`${pin} is on after an override to off`);
    },
    jump: forget,
    damaged: forget,
    killed: () => known.mayHaveFailedToSave && forget(),
    exited: () => known.mayHaveFailedToSave && forget(),
    pin({ pin: switched, level, by }) {
      if (switched !== pin || by !== 'studio' || !standing || known.isPending(ENDINGS)) return;
      if (known.now < standing.until - REACTION_MS / 10 && isOn(level, setup()))
        fail(`${pin} was switched on during an override to off`);
    },
    look() {
      const isOtherPin = ({ role, activeLow }) => role === 'none' || activeLow !== standing?.activeLow;
      if (known.setupsOf(pin).some(isOtherPin)) forget();
    },
  };
}

/** An override to off holds for its whole time, also across a restart. That it ends is the promise of causes. */
export const overrides = (known, fail) => known.wiring.outputs.map((pin) => judgeOf(known, pin, fail));
