import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 3000;

const answerOf = (asking) =>
  Promise.race([
    asking.catch((error) => error.message),
    sleep(PATIENCE_MS, `no answer within ${PATIENCE_MS} ms`, { ref: false }),
  ]);

async function askPage() {
  let framesInASecond = 0;
  const count = () => {
    framesInASecond++;
    requestAnimationFrame(count);
  };
  requestAnimationFrame(count);
  await new Promise((resolve) => setTimeout(resolve, 1000));
  return { framesInASecond, visibility: document.visibilityState, size: [innerWidth, innerHeight] };
}

const askMain = ({ app, BrowserWindow }) => ({
  windows: BrowserWindow.getAllWindows().map((each) => ({ ...each.getBounds(), isShown: each.isVisible() })),
  processes: app.getAppMetrics().map(({ type }) => type),
});

/**
 * Playwright waits for an element to be "stable" alike whether it moves, the window gets no frames, or a
 * process hangs. This tells them apart.
 */
export async function windowHealth({ app, page }) {
  const [ofPage, ofMain] = await Promise.all([page.evaluate(askPage), app.evaluate(askMain)].map(answerOf));
  return JSON.stringify({ page: ofPage, main: ofMain });
}
