import {
  type BlinkOptions,
  busToVcd,
  type ContentChange,
  Display,
  decodeCapture,
  definePanel,
  iconNames,
  type LearnedWiring,
  learnWiring,
  ManualClock,
  type Panel,
  panelToJson,
  parsePanel,
} from 'segwave';
import { type ArtworkOptions, parseArtwork, withArtwork } from 'segwave/artwork';
import type { SegmentLcd } from 'segwave/element';

const DRAWING = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 50">
  <rect data-seg="0" data-com="1" width="5" height="24"><title>1B</title></rect>
  <rect data-seg="0" data-com="2" y="26" width="5" height="24"><title>1C</title></rect></svg>`;

/** Only compiled, as it needs a browser. */
export function dress(element: SegmentLcd = document.createElement('segment-lcd')): void {
  element.panel = 'ht1621-6digit';
  element.panel = { cells: [{ b: 1, c: 2 }] };
  element.chip = 'ht1621';
  element.text = '21.5';
  element.content = { symbols: [], levels: { BAT: 2 } };
}

function turn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

async function changed(): Promise<object> {
  const clock = new ManualClock();
  const display = new Display({ panel: 'ht1621-6digit', clock });
  const lit = (): string => display.chips[0].lit.join(' ');
  await display.show({ text: '7', levels: { BAT: 1 } });
  const shown = lit();
  const change: ContentChange = { levels: { BAT: 3 }, symbols: {} };
  await display.update(change);
  const updated = lit();
  const options: BlinkOptions = { periodSeconds: 1, onError: (error: unknown) => error };
  const stop: () => Promise<void> = display.blink(['BAT'], options);
  clock.advance(0.6e9);
  await turn();
  const blinking = lit();
  await stop();
  return { shown, updated, blinking, stopped: lit(), levels: display.panel.levels?.map(({ name }) => name) };
}

async function pressed(): Promise<string[]> {
  const clock = new ManualClock();
  const display = new Display({ panel: 'toyota-86120-08010', clock });
  const events: string[] = [];
  display.onKey(({ type, key }) => events.push(`${type} ${key}`));
  await display.show('');
  for (let step = 0; step < 30; step++) {
    if (step === 0) display.press('POWER');
    if (step === 10) display.release('POWER');
    clock.advance(10e6);
    await turn();
  }
  await display.close();
  return events;
}

async function learnt(): Promise<object> {
  const display = new Display({ panel: 'seg7x1', chip: 'lc75853' });
  const digits = [...'1742350'];
  const sends = [];
  for (const digit of digits) {
    await display.show(digit);
    sends.push({ chipIndex: 0, transfers: display.transfers[0] });
  }
  const capture = await decodeCapture(new TextEncoder().encode(busToVcd(sends)), { chip: 'lc75853' });
  const saw = capture.states.map(({ timeS }, index) => ({ timeS, text: digits[index] }));
  const { decided, unknown, data }: LearnedWiring = learnWiring(capture, saw, 'seg7x1');
  return {
    decided: decided.map(({ name, cell, bar, wire }) => `${name} ${cell} ${bar} ${wire}`),
    unknown: unknown.map(({ name, candidates }) => [name, ...candidates]),
    segments: data && parsePanel(panelToJson(data)).segmentCount,
  };
}

export async function glassResults(): Promise<object> {
  const options: ArtworkOptions = { chip: 'lc75857', duty: 4 };
  const panels: Panel[] = [
    parseArtwork(DRAWING, 'one.svg'),
    withArtwork('seg7x1', DRAWING, 'one.svg', options),
    definePanel({ symbols: { ALARM: { wire: 1, icon: 'bell' } }, arrange: true }),
  ];
  return {
    changed: await changed(),
    pressed: await pressed(),
    learnt: await learnt(),
    segments: panels.map(({ segmentCount }) => segmentCount),
    icons: ['battery', 'bell', 'lock'].filter((name) => iconNames.includes(name)),
  };
}
