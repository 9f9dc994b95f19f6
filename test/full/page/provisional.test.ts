import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { click, usePage } from '../../support/page.js';

const open = usePage();

it("marks a provisional chip's exports, and no other's", async () => {
  const exportsOf = async (chip) => {
    const page = await open(`#chip=${chip}`);
    const files = {};
    for (const id of ['glass-svg', 'glass-png', 'scope-png', 'bus-vcd']) {
      await click(page, 'Export');
      const [download] = await Promise.all([page.waitForEvent('download'), page.locator(`#${id}`).click()]);
      files[id] = readFileSync(await download.path());
    }
    const endsInStrip = (png) =>
      page.evaluate(async (bytes) => {
        const picture = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
        const context = new OffscreenCanvas(1, 1).getContext('2d');
        context.drawImage(picture, 0, 1 - picture.height);
        return context.getImageData(0, 0, 1, 1).data.join() === '255,243,205,255';
      }, Array.from(png));
    return [
      files['glass-svg'].includes('provisional'),
      files['bus-vcd'].includes('provisional'),
      await endsInStrip(files['glass-png']),
      await endsInStrip(files['scope-png']),
    ];
  };
  expect(await exportsOf('lc75886')).toEqual([true, true, true, true]);
  expect(await exportsOf('lc75847')).toEqual([false, false, false, false]);
});
