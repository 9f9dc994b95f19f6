import { busToVcd, Display, decodeCapture, formatTransfer, Playback } from 'segwave';
import { expect, it } from 'vitest';
import { openingOf } from './capture-list.js';
import { transfersText } from './transfers.js';

it('lists the refresh that the glass shows, on opening a capture and at each later change', async () => {
  const panel = 'toyota-86120-08010';
  const display = new Display({ panel });
  const refreshes = [];
  for (const text of ['', '87.9', 'BAS 1']) {
    await display.show(text);
    refreshes.push(display.transfers[0]);
  }
  const lineOf = (transfer) => `${Object.values(formatTransfer(transfer)).join(' ')}\n`;
  const vcd = busToVcd(refreshes.map((transfers) => ({ chipIndex: 0, transfers })));
  const capture = await decodeCapture(new Blob([vcd]), { panel, keepEdges: true });
  const playback = new Playback(capture, panel);

  playback.seek(openingOf(capture).timeS);
  expect([playback.read().text, transfersText({ playback }, false)]).toEqual([
    '87.9',
    refreshes[1].map(lineOf).join(''),
  ]);
  playback.seek(capture.states[2].timeS);
  expect([playback.read().text, transfersText({ playback }, false)]).toEqual([
    'BAS 1',
    refreshes[2].map(lineOf).join(''),
  ]);
});
