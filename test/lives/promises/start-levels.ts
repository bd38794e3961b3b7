/** Only an edit changes the level that an output starts from. A `set` never does. */
export function startLevels(known, fail) {
  return {
    view({ plan }) {
      if (!plan || !known.wiring.hasStartLevels || known.isForgetful) return;
      for (const [pin, { role, start }] of Object.entries(plan.pins))
        if (role === 'hand' && !known.setupsOf(pin).some((setup) => setup.start === start))
          fail(`${pin} now starts at ${start}, which no edit asked for`);
    },
  };
}
