// What a browser really shows of a stream. A canvas would give only an image's first frame.
import { PNG } from 'pngjs';

const PATIENCE_MS = 60000;

async function untilShown(page, selector, isWanted, what) {
  await page.waitForFunction((each) => document.querySelector(each)?.naturalWidth > 0, selector);
  const clip = await page.locator(selector).boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
    // Playwright's own screenshot waits for the page to finish loading, which a stream never does.
    const { data } = await session.send('Page.captureScreenshot', { clip: { ...clip, scale: 1 } });
    if (isWanted(PNG.sync.read(Buffer.from(data, 'base64')))) return;
  }
  throw new Error(`the browser did not show ${what}`);
}

export function expectMoving(page, selector = 'img') {
  const seen = new Set();
  return untilShown(
    page,
    selector,
    ({ data }) => seen.add(data.toString('base64')).size >= 4,
    'a moving picture',
  );
}

export function levelShown(page, level) {
  return untilShown(page, 'img', ({ data }) => Math.abs(data[0] - level) < 3, `the gray ${level}`);
}
