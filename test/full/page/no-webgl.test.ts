import { it } from 'vitest';
import { click, eventually, listedBytes, textOf, type, usePage } from '../../support/page.js';

const open = usePage({ webgl: false });

it('says that there is no WebGL, and still gives the bytes and the keys', async () => {
  const page = await open('#panel=seg7x4&load=1');
  await textOf(page, '#glass').toContain('WebGL');
  await type(page, '8');
  await eventually(async () => (await listedBytes(page))[0]).toMatch(/^42 7F 00/);
  await click(page, 'KD3');
  await textOf(page, '#key-events').toContain('KD3 down');
});
