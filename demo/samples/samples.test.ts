import { builtInPanel, decodeCapture, Playback } from 'segwave';
import { loadFirmware } from 'segwave/uno';
import { expect, it } from 'vitest';
import { sampleCapture } from './capture.js';
import { sampleProgram } from './program.js';

it('makes a capture that decodes to each station at its time, with no warning', async () => {
  const panel = builtInPanel('toyota-86120-08010');
  const capture = await decodeCapture(new Blob([await sampleCapture(panel.name)]), { name: 'sample.vcd', panel });
  const playback = new Playback(capture, panel);
  const read = (timeS) => {
    playback.seek(timeS);
    return playback.read().text;
  };
  expect([0.4, 1.2, 2, 2.8, 3.6].map(read)).toEqual(
    ['87.9', '94.7', '101.1', '106.5', '12'].map((text) => expect.stringContaining(text)),
  );
  expect(capture.warnings).toEqual([]);
});

it("makes a program that shows its words, reads a key, and keeps to the chip's timing", async () => {
  const uno = await loadFirmware(await sampleProgram('lc75857'), { chip: 'lc75857' });
  uno.run(0.1);
  expect(uno.read().text).toBe('HELLO');
  uno.press(17, 0.06);
  uno.run(0.8);
  expect(uno.read().text).toBe('FROM AN');
  expect(uno.serial).toBe('Showing HELLO\nShowing FROM AN\n');
  const { keys, problems, warnings } = uno.report();
  expect(keys[0].keys).toEqual([17]);
  expect([...problems, ...warnings]).toEqual([]);
}, 60_000);
