import { expect, test } from 'vitest';
import { waveSvg } from './svg.js';
import { waveVcd } from './vcd.js';

const pulse = {
  name: 'P1',
  kind: 'logic',
  levels: [0, 1],
  waveform: { times: [0, 1e-6], values: [1, 0], periodSeconds: 0.001 },
};
const once = {
  name: 'V',
  kind: 'cell',
  levels: [-2, 0, 2],
  waveform: { times: [0, 0.001, 0.002, 9], values: [1, 2, -1.5, 0] },
};
const diagram = (traces, startSeconds, endSeconds) => ({ title: 'Test', traces, startSeconds, endSeconds });

test('a VCD of any window opens with the values in force, and repeats periodic traces', () => {
  const [, body] = waveVcd(diagram([pulse, once], 0.0015, 0.0035)).split('$enddefinitions $end\n');
  expect(body.trim().split('\n').join(' ')).toBe(
    '#0 0! r2 " #500000 1! r-1.5 " #501000 0! #1500000 1! #1501000 0! #2000000',
  );
});

test('an SVG keeps pulses narrower than a pixel, and stays small over a long time', () => {
  const edges = (svg) => /data-trace="P1".*d="(M[^"]*)" fill="none"/s.exec(svg)[1].match(/V/g).length;
  expect(edges(waveSvg(diagram([pulse], 0.0005, 0.0035)))).toBe(6);
  expect(waveSvg(diagram([pulse], 0, 1000)).length).toBeLessThan(20_000);
});

test('names stay text', () => {
  const named = diagram([{ ...once, name: '<b> $end', notes: ['a&b'] }], 0, 1);
  expect(waveSvg(named)).toMatch(/>&lt;b&gt; \$end<.*>a&amp;b</s);
  expect(waveVcd(named)).toContain('$var real 64 ! <b>__end $end');
});
