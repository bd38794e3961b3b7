import { ENDINGS, REACTION_MS, isOn } from '../known';

function judgeOf(known, pin, fail) {
  let onSince = Infinity;
  const setup = () => known.plan.pins[pin];
  return {
    pin({ pin: switched, level, by }) {
      if (switched !== pin || by !== 'studio' || known.isPending([...ENDINGS, 'acknowledge'])) return;
      const isSameJob = known
        .setupsOf(pin)
        .every(({ role, activeLow }) => role !== 'none' && activeLow === setup().activeLow);
      if (known.isLive && isSameJob && isOn(level, setup()) && known.overtimeOf(pin)?.acknowledged === false)
        fail(`${pin} was switched on before its overtime was acknowledged`);
    },
    look() {
      const { maxOn } = setup();
      const isTimed =
        maxOn > 0 && known.isSettled && known.doubt === 'no' && isOn(known.levels[pin], setup());
      onSince = isTimed ? Math.min(onSince, known.now) : Infinity;
      if (known.now - onSince > 1000 * maxOn + REACTION_MS) fail(`${pin} stays on beyond ${maxOn} s`);
    },
  };
}

/** No output is on for longer than its longest time, and then not again until that is acknowledged. */
export const longestTimes = (known, fail) => known.wiring.outputs.map((pin) => judgeOf(known, pin, fail));
