import { expect, type Page } from '@playwright/test';

const SCREEN_SIZES = [
  [360, 740],
  [390, 844],
  [820, 1180],
  [1024, 640],
  [1280, 800],
  [3840, 2160],
] as const;

/** Runs in the page, so it can use nothing from outside. */
function inspect(selector: string | undefined): string[] {
  const SLACK = 1.5;
  const CONTROLS = 'button, select, input:not([role=switch]), .mantine-Switch-track';
  const root = [...document.querySelectorAll(selector ?? 'body, [role=dialog]')].at(-1)!;
  const faults = new Set<string>();
  const pen = document.createElement('canvas').getContext('2d')!;
  const placed: { element: Element; name: string; box: DOMRect; layer: Element }[] = [];
  const isShown = (element: Element): boolean =>
    element.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true }) &&
    element.getBoundingClientRect().height > 1;
  const sticksOut = (box: DOMRect, of: DOMRect): boolean =>
    box.left < of.left - SLACK || box.right > of.right + SLACK;

  /** Follows a box up through everything that can clip it, and notes the part that shows. */
  function place(element: Element, name: string, whole: DOMRect, from: Element | null): void {
    let { left, right, top, bottom } = whole;
    let [layer, canScroll, floats] = [root, false, false];
    if (/absolute|fixed/.test(getComputedStyle(element).position)) [layer, floats] = [element, true];
    for (let parent = from; parent && parent !== document.body; parent = parent.parentElement) {
      const { overflowX, overflowY, position, display } = getComputedStyle(parent);
      if (display === 'contents') continue;
      const frame = parent.getBoundingClientRect();
      const box = new DOMRect(left, top, right - left, bottom - top);
      if (/auto|scroll/.test(overflowY)) canScroll = true;
      if (overflowX !== 'visible') {
        if (sticksOut(box, frame) && !parent.matches('[data-may-shorten]')) faults.add(`cut: ${name}`);
        [left, right] = [Math.max(left, frame.left), Math.min(right, frame.right)];
      } else if (!floats && parent.matches('button, td, th, .card') && sticksOut(box, frame))
        faults.add(`sticks out: ${name}`);
      if (overflowY !== 'visible') {
        if (!canScroll && (top < frame.top - SLACK || bottom > frame.bottom + SLACK))
          faults.add(`cut: ${name}`);
        [top, bottom] = [Math.max(top, frame.top), Math.min(bottom, frame.bottom)];
      }
      if (/absolute|fixed/.test(position)) floats = true;
      if (layer === root && /absolute|fixed|sticky/.test(position)) layer = parent;
      if (position === 'fixed') break;
    }
    if (right <= left || bottom <= top) return;
    if (left < -SLACK || top < -SLACK || right > innerWidth + SLACK || bottom > innerHeight + SLACK)
      faults.add(`off screen: ${name}`);
    placed.push({ element, name, layer, box: new DOMRect(left, top, right - left, bottom - top) });
  }

  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const [text, element] = [texts.currentNode.textContent!.trim(), texts.currentNode.parentElement!];
    // Libraries measure text in a hidden element that they park off screen.
    if (!text || element.closest('select, textarea, body > [aria-hidden=true]') || !isShown(element))
      continue;
    const range = document.createRange();
    range.selectNode(texts.currentNode);
    // A line's box is taller than its letters.
    for (const { x, y, width, height } of range.getClientRects())
      place(element, `"${text.slice(0, 40)}"`, new DOMRect(x, y + height / 5, width, height * 0.6), element);
  }

  for (const control of [...root.querySelectorAll(CONTROLS)].filter(isShown)) {
    const name = `[${control.getAttribute('aria-label') ?? control.textContent!.slice(0, 40)}]`;
    place(control, name, control.getBoundingClientRect(), control.parentElement);
    const isSelect = control instanceof HTMLSelectElement;
    const isTyped = control instanceof HTMLInputElement && control.type === 'text';
    const text = isSelect ? (control.selectedOptions[0]?.text ?? '') : isTyped ? control.value : '';
    // A link or a path may be longer than any field.
    if (!text || (isTyped && text.length > 20)) continue;
    const style = getComputedStyle(control);
    pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const arrow = isSelect && style.appearance !== 'none' ? 20 : 0;
    const room = control.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight) - arrow;
    if (pen.measureText(text).width > room + SLACK) faults.add(`does not fit: "${text}" in ${name}`);
  }

  for (const element of [document.documentElement, root, ...root.querySelectorAll('*')]) {
    const scrolls = !element.parentElement || /auto|scroll/.test(getComputedStyle(element).overflowX);
    if (scrolls && element.scrollWidth > element.clientWidth + SLACK)
      faults.add(`scrolls sideways: ${element.localName}.${element.classList[0] ?? ''}`);
  }

  placed.forEach((a, index) => {
    for (const b of placed.slice(index + 1)) {
      if (a.layer !== b.layer) continue;
      const across = Math.min(a.box.right, b.box.right) - Math.max(a.box.left, b.box.left);
      const down = Math.min(a.box.bottom, b.box.bottom) - Math.max(a.box.top, b.box.top);
      if (across > SLACK && down > SLACK && !a.element.contains(b.element) && !b.element.contains(a.element))
        faults.add(`overlap: ${a.name} and ${b.name}`);
    }
  });
  return [...faults];
}

/**
 * Lists what is clipped, does not fit its field, overlaps, lies off screen or scrolls sideways: in `selector`, or
 * else in the top dialog or the page. Only an element marked `data-may-shorten` may end in an ellipsis.
 */
export async function findCutText(page: Page, selector?: string): Promise<string[]> {
  const look = async (): Promise<string[]> => {
    await page.evaluate(async () => {
      await document.fonts.ready;
      // One frame for observers of sizes to hear of a change, and one for what they draw.
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    });
    return page.evaluate(inspect, selector);
  };
  // A fault that is gone at a second look was a layout still on its way.
  return (await look()).length > 0 ? look() : [];
}

/** The faults of what is on screen at each size, each led by its size. The page gets its own size back. */
export async function findCutTextAtEverySize(page: Page, selector?: string): Promise<string[]> {
  const before = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
  const faults: string[] = [];
  for (const [width, height] of SCREEN_SIZES) {
    await page.setViewportSize({ width, height });
    const found = await findCutText(page, selector);
    faults.push(...found.map((fault) => `${width}x${height} ${fault}`));
  }
  await page.setViewportSize(before);
  return faults;
}

export async function expectNothingCut(page: Page, selector?: string): Promise<void> {
  expect(await findCutTextAtEverySize(page, selector)).toEqual([]);
}

/** Makes the page see a finger as its pointer, or the mouse again. */
export async function touchSwitch(page: Page): Promise<(isOn: boolean) => Promise<unknown>> {
  const session = await page.context().newCDPSession(page);
  return (enabled) => session.send('Emulation.setTouchEmulationEnabled', { enabled });
}

/** The controls that are smaller than 32 px either way. */
export const findSmallTargets = (page: Page): Promise<string[]> =>
  page.evaluate(() =>
    [
      ...[...document.querySelectorAll('body, [role=dialog]')]
        .at(-1)!
        .querySelectorAll('button, select, input, summary'),
    ]
      .filter((control) => {
        const { width, height } = (control.closest('label') ?? control).getBoundingClientRect();
        return control.checkVisibility() && Math.min(width, height) < 31.5;
      })
      .map((control) => `too small: [${control.getAttribute('aria-label') ?? control.textContent}]`),
  );
