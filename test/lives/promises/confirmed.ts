/** What the PC keeps of a plan, on every firmware. */
const keptOf = ({ onReconnect, isStricter = false, pins }) =>
  JSON.stringify([
    onReconnect,
    isStricter,
    Object.values(pins).map(({ role, by, sensor, window, whenMissing, minOn, minOff, maxOn, park }) => [
      park,
      maxOn,
      role === 'follow' && [by, sensor, window, whenMissing, minOn, minOff],
    ]),
  ]);

/** Holds one stored thing to its last confirmed value. A later request may have replaced that, confirmed or not. */
function judgeOf(known, fail, { name, askedBy, shownBy }) {
  let allowed;
  let sinceRestart = false;
  const asked = new Map();
  return {
    asked({ command }) {
      const value = askedBy(command);
      if (value === undefined) return;
      asked.set(command, value);
      allowed?.add(value);
    },
    answered({ command, ok }) {
      const value = asked.get(command);
      if (!asked.delete(command) || !ok) return;
      // With a full disk, the user has been told that it is not saved.
      if (!known.mayHaveFailedToSave && !command.isContested) allowed = new Set([value, ...asked.values()]);
      for (const other of asked.keys()) other.isContested = true;
    },
    started() {
      asked.clear();
      sinceRestart = true;
    },
    ...Object.fromEntries(
      ['view', 'app'].map((kind) => [
        kind,
        (fact) => {
          const value = shownBy(fact);
          if (value === undefined || !sinceRestart) return;
          sinceRestart = false;
          if (allowed && !allowed.has(value)) fail(`${name} is not as it was confirmed before the restart`);
        },
      ]),
    ),
  };
}

function acknowledgements(known, fail) {
  const ids = new Set();
  return {
    answered({ command, ok }) {
      if (command.method === 'acknowledge' && ok && !known.mayHaveFailedToSave) ids.add(command.alarm);
    },
    view({ alarms = [] }) {
      if (alarms.some(({ id, acknowledged }) => ids.has(id) && !acknowledged))
        fail('an acknowledgement is lost');
    },
  };
}

/** What was confirmed is there after a restart, also after a kill or with a damaged settings file. */
export const confirmed = (known, fail) => [
  judgeOf(known, fail, {
    name: 'the profile',
    askedBy: ({ plan }) => (plan ? keptOf(plan) : undefined),
    shownBy: ({ plan }) => (plan ? keptOf(plan) : undefined),
  }),
  judgeOf(known, fail, { name: 'the theme', askedBy: ({ theme }) => theme, shownBy: ({ theme }) => theme }),
  acknowledgements(known, fail),
];
