export const EVENTS = {
  unplug: { weight: ({ board }) => (board.isPlugged ? 2.5 : 0), happen: ({ board }) => board.unplug() },
  plugIn: {
    weight: ({ board }) => (board.isPlugged ? 0 : 40),
    happen: ({ board }, dice) => board.plugIn({ elsewhere: dice.chance(0.15) }),
  },
  reset: { weight: ({ board }) => (board.isPlugged ? 2 : 0), happen: ({ board }) => board.reset() },
};
