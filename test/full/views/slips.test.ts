import { expect, test } from 'vitest';
import { useViewPages } from '../../support/view-tests.js';

const open = useViewPages();

// test/slips.test.ts does the same for the exports that need no browser.
test.each(['GlassView', 'ScopeView'])('%s answers a slip with a SegwaveError, if with any', async (name) => {
  const page = await open();
  const crashes = await page.evaluate(async (name) => {
    const { Display, SegwaveError, [name]: View } = window.segwave;
    const display = new Display({ panel: 'seg7x2' });
    const element = document.getElementById('glass');
    element.style.height = '100px';
    const view = await View.create(element, display);
    const calls = {
      'the element': async (slip) => (await View.create(slip, display)).destroy(),
      'the source': async (slip) => (await View.create(element, slip)).destroy(),
      'the options': async (slip) => (await View.create(element, display, slip)).destroy(),
      configure: (slip) => view.configure(slip),
      zoom: (slip) => view.zoom(slip),
      step: (slip) => view.step?.(slip),
    };
    for (const setting of Object.keys(view.settings)) calls[setting] = (slip) => view.configure({ [setting]: slip });

    const slips = [undefined, null, 7, '#glass', {}, [null], [{}], Promise.resolve(), display.preview];
    const found = [];
    for (const [place, call] of Object.entries(calls)) {
      for (const [index, slip] of slips.entries()) {
        try {
          await call(slip);
        } catch (error) {
          if (!(error instanceof SegwaveError)) found.push(`${place}, slip ${index}: ${error}`);
        }
      }
      // A slip that was taken would show only when the view next draws.
      await view.toPng();
    }
    return found;
  }, name);
  expect(crashes).toEqual([]);
});
