import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import decompress from 'wawoff2/decompress.js';
import { DSEG_PATHS } from '../../../test/support/fonts.js';
import { decompressorIn } from './woff2-wasm.js';

const ours = await decompressorIn(readFileSync('node_modules/wawoff2/build/decompress_binding.js', 'utf8'));
const woff2 = readFileSync(DSEG_PATHS['DSEG14Classic-Regular.woff2']);

test("without its script, wawoff2's WebAssembly gives the same bytes", async () => {
  expect(await ours(woff2)).toEqual(new Uint8Array(await decompress(woff2)));
});

test('a damaged file gives nothing', async () => {
  expect(await ours(Uint8Array.from(woff2).fill(7, 200, 300))).toBe(false);
});
