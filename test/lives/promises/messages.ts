const SENDING_MS = 3000;

/** A sensor's first alarm goes out at once, whatever the receiver has refused before. */
export function messages(known, fail) {
  const raised = new Set();
  const dueSince = new Map();
  const stop = () => dueSince.clear();
  return {
    message({ message: { key, params } }) {
      const sensor = key === 'alarm.raised' && params.channel.split(' ')[0];
      if (!sensor || raised.has(sensor)) return;
      raised.add(sensor);
      dueSince.set(sensor, known.now);
    },
    letter: ({ letter }) => letter.kind === 'high' && dueSince.delete(letter.channel),
    killed: stop,
    exited: stop,
    look() {
      for (const [sensor, since] of dueSince)
        if (known.now - since > SENDING_MS) fail(`the alarm of ${sensor} was not sent`);
    },
  };
}
