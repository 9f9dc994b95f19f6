import { expect, it } from 'vitest';
import { kindForEditor, withPanelFile } from './files.js';

it('says how to save compressed artwork, as the page and the command line do', async () => {
  const file = new File([Uint8Array.of(0x1f, 0x8b, 8)], 'glass.svgz');
  expect(await kindForEditor(file)).toBe('panel');
  await expect(withPanelFile({}, file)).rejects.toThrow('glass.svgz: this file is compressed; save it as plain SVG');
});
