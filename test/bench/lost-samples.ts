import { DatabaseSync } from '@photostructure/sqlite';

export const STEADY = '150/s ± 1 %, none lost';

/** Each INCR3's rate in a recording, and how many of the requests that it counted are not in the file. */
export function steadinessOf(file, { from = 0, to = 1e12 } = {}) {
  const database = new DatabaseSync(file, { readOnly: true });
  const boards = database
    .prepare('SELECT id FROM streams')
    .all()
    .map(({ id }) =>
      database
        .prepare(
          `SELECT (count(POS3) - 1) / (max(time) - min(time)) AS rate, max(POS3) - min(POS3) + 1 - count(POS3) AS lost
           FROM samples_${id} WHERE time BETWEEN ? AND ?`,
        )
        .get(from, to),
    );
  database.close();
  const rates = boards.map(({ rate }) => rate);
  const lost = boards.reduce((sum, board) => sum + board.lost, 0);
  const range = new Set([Math.min(...rates), Math.max(...rates)].map((rate) => rate.toFixed(2)));
  return {
    boards: boards.length,
    text: `${[...range].join(' to ')}/s, ${lost} lost`,
    holds: lost === 0 && rates.every((rate) => Math.abs(rate - 150) <= 1.5),
  };
}
