import { it } from 'vitest';
import { tempFolder } from '../support/bench.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { appearance, openPage, scannerOf, serve, startJob } from './browser.ts';
import { median, percentile, report, sizeOr } from './support.ts';

const SCANS = sizeOr(300);

/** In the page: from the scan's Enter to the end of the first frame that holds `text` in `selector`. */
function watchForFeedback([selector, text]) {
  let enteredAt;
  const shown = () => document.querySelector(selector)?.textContent.includes(text);
  window.onEnter = (timeStamp) => (enteredAt = timeStamp);
  window.feedbackMs = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!shown()) return;
      observer.disconnect();
      // A message posted from a frame's callback arrives after that frame's layout and paint.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - enteredAt);
      requestAnimationFrame(() => port2.postMessage(null));
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

async function feedbackMs(page, scan, text, selector) {
  await page.evaluate(watchForFeedback, [selector, text]);
  await scan(text);
  return page.evaluate(() => window.feedbackMs);
}

/** Over the page's own socket, so that the station has no second screen to serve. */
function lendSocket() {
  window.WebSocket = class extends WebSocket {
    constructor(...args) {
      super(...args);
      window.changePanel = () =>
        new Promise((resolve) => {
          const hear = ({ data }) => JSON.parse(data).id === 0 && resolve(this.removeEventListener('message', hear));
          this.addEventListener('message', hear);
          this.send(JSON.stringify({ id: 0, name: 'bench.change-panel', args: {} }));
        });
    }
  };
}

it.each(['before', 'after'])('scan to first feedback, with the panel changed %s the scan', async (when) => {
  const page = await openPage();
  await page.addInitScript(lendSocket);
  // Before the screen's own listener, which stops the event.
  await page.addInitScript(() =>
    addEventListener('keydown', ({ key, timeStamp }) => key === 'Enter' && window.onEnter?.(timeStamp), true),
  );
  await serve(page, tempFolder());
  await startJob(page, 'V400HJ6-PE1');
  const scan = await scannerOf(page);
  const times = { accepted: [], refused: [] };
  for (let index = 0; index < SCANS; index++) {
    if (when === 'before') await page.evaluate(() => window.changePanel());
    times.accepted.push(await feedbackMs(page, scan, serialNumbered(index), '[data-testid=running-serial]'));
    await page.keyboard.press('F9');
    await appearance(page, '[data-testid=verdict]');
    times.refused.push(await feedbackMs(page, scan, `CMDNONE${index}`, '[data-testid=notice]'));
  }
  for (const [kind, values] of Object.entries(times)) {
    report(`Scan to feedback, panel changed ${when}, ${kind}, median`, median(values), 'ms');
    report(`Scan to feedback, panel changed ${when}, ${kind}, 99 %`, percentile(values, 0.99), 'ms', 50);
  }
});
