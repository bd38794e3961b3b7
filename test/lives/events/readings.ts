export const EVENTS = {
  move: {
    weight: () => 25,
    happen({ board, wiring, known }, dice) {
      const sensor = dice.pick(wiring.sensors);
      board.feed(sensor, dice.pick(wiring.states.filter((state) => state !== known.readings[sensor])));
    },
  },
};
