export const EVENTS = {
  refuseNextMessage: { weight: () => 1, happen: (life) => (life.refusesNext = true) },
};
