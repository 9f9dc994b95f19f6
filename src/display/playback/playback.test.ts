import { expect, test } from 'vitest';
import { decode, Recording } from '../../../test/support/capture.js';
import { hexTransfer } from '../../../test/support/chips.js';
import { Display } from '../display.js';
import { decodeCapture } from './decode-capture.js';
import { Playback } from './playback.js';

/** A text each second, from 1 s. */
async function captureOf(options, texts) {
  const display = new Display(options);
  const recording = new Recording();
  for (const text of texts) {
    await display.show(text);
    recording.wait(1e9).send(display.transfers[0]);
  }
  return decode(recording.wait(2e9), { panel: options.panel });
}

test.each([
  { chip: 'lc75857', duty: 3 },
  { chip: 'lc75823' },
  { chip: 'lc75886', duty: 3 },
  { chip: 'lc75890', duty: 1 },
])('the glass of an $chip follows a seek both ways', async (options) => {
  const capture = await captureOf({ ...options, panel: 'seg7x4' }, ['12', '3.4']);
  expect(capture.states.map(({ text }) => text)).toEqual(['12', '3.4']);
  const playback = new Playback(capture, 'seg7x4');
  const seen = [2.5, 1.5, 0.5, 99].map((timeS) => {
    playback.seek(timeS);
    return [playback.read().text, Math.max(...playback.preview.settle()) > 0.5];
  });
  expect(seen).toEqual([
    ['3.4', true],
    ['12', true],
    ['', false],
    ['3.4', true],
  ]);
  expect(playback.timeS).toBe(playback.durationS);
});

test("blinking follows the capture's time", async () => {
  const blink = { pins: [1, 2], hz: 1 };
  const playback = new Playback(await captureOf({ chip: 'lc75890', panel: 'seg7x4', blink }, ['8']), 'seg7x4');
  const texts = [1.75, 1.25, 2.25].map((timeS) => {
    playback.seek(timeS);
    return playback.read().text;
  });
  expect(texts).toEqual(['', '8', '8']);
});

test('a sleeping chip shows no text, whatever its latch holds', async () => {
  const { states } = await captureOf({ panel: 'seg7x4', sleep: true }, ['8']);
  expect(states).toMatchObject([{ text: '', sleep: true, on: { length: 7 } }]);
});

test('what cannot be decoded or played is refused', async () => {
  const unknown = await decode(new Recording().send([hexTransfer(0x4b, '01')]));
  expect(() => new Playback(unknown, 'seg7x4')).toThrow('no chip fits');
  await expect(decodeCapture('radio.vcd')).rejects.toThrow('must be a Uint8Array, a Blob or a File');
  await expect(decode('', { chanels: {} })).rejects.toThrow('unknown option "chanels"');
});
