/** Commands to a board that is away are tried too, but seldom. */
export const whenLive = (weight) => (life) => (life.known.isLive ? weight : life.view ? weight / 10 : 0);
