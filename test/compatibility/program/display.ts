import {
  type BusVcdOptions,
  builtInFont,
  busToVcd,
  type Content,
  Display,
  type DisplayOptions,
  type DisplaySettings,
  displayHeader,
  type FieldValue,
  formatQuantity,
  type GlassSvgOptions,
  glassToSvg,
  type HeaderOptions,
  ManualClock,
  type Marquee,
  type MarqueeOptions,
  msbFirst,
  type ScrollOptions,
  SegwaveError,
  type TextOptions,
} from 'segwave';
import { failureOf, fixed, hex } from './report.js';
import { colourOf } from './unions.js';

async function radio(): Promise<object> {
  const display = new Display({ panel: 'toyota-86120-08010' });
  const content: Content = { text: '87.9', fields: { band: 'FM1', preset: 1 }, symbols: ['CH'] };
  const warnings = await display.show(content);
  const [refresh] = display.transfers;
  const { text, fields } = display.read();
  const shown = {
    warnings,
    text,
    main: fields.main,
    bytes: refresh.map(hex),
    reversed: refresh.map(msbFirst).map(hex),
    fields: display.fieldsOf(refresh[0]).map((field) => `${field.offset}+${field.length} ${colourOf(field)}`),
    controlNames: display.fieldsOf(refresh[0]).flatMap(({ kind, name }) => (kind === 'control' ? name : [])),
  };
  await display.close();
  return shown;
}

async function texts(): Promise<string[]> {
  const display = new Display({ panel: 'seg7x6' });
  const cases: [FieldValue, TextOptions][] = [
    [21.456, { decimals: 1 }],
    [-7, { zeroPad: true }],
    [255n, { hex: true, align: 'left' }],
    [{ text: '12', align: 'center' }, { font: builtInFont(7) }],
    [{ number: 3.5, decimals: 2 }, { upsideDown: true }],
    ['1☃☂', { glyphs: { '☃': 'a d', '☂': ['a', 'g'] } }],
    ['1☃', { unknown: '-' }],
    ['12345678', {}],
  ];
  const lines: string[] = [];
  for (const [value, options] of cases) {
    const warnings = await display.show(value, options);
    lines.push([...display.chips[0].on, ...warnings.map(({ code }) => code)].join(' '));
  }
  return lines;
}

async function glass(): Promise<object> {
  const options: DisplayOptions = { panel: 'seg7x1', chip: 'lc75857', duty: 4, bias: 3, vlcd: 5, shortRefresh: false };
  const display = new Display({ ...options, diodes: true, threeWire: false, keyChips: [0], align: 'right' });
  const { preview } = display;
  await display.showPattern([1, 0, 0, 0, 0, 0, 1, 0]);
  const moving: boolean = preview.advance(0.03);
  const rising = fixed(preview.darkness, 2);
  const settled = fixed(preview.settle(), 2);
  const { chipIndex, d, seg, com, column } = preview.connectionOf(6);
  const before = { lit: [...preview.lit()], rms: fixed(preview.rms()), frameHz: fixed([preview.frameHz], 1) };
  const settings: DisplaySettings = { vlcd: 6.5, glass: 'tn-5v', temperatureC: 30 };
  await display.configure(settings);
  const { on, off } = preview.extremes();
  const ghosting = [display, preview].map((part) => part.warnings().some(({ code }) => code === 'ghosting'));
  preview.configure({ vlcd: 5 });
  await display.holdReset(false);
  await display.refresh();
  return { moving, rising, settled, wire: [chipIndex, d, seg, com, column], before, after: fixed([on, off]), ghosting };
}

async function withoutChip(): Promise<object> {
  const display = new Display({ panel: 'seg14x2', chip: null, duty: 16, inversion: 'frame' });
  await display.show('HI');
  const { on, off } = display.preview.extremes();
  return { text: display.read().text, volts: fixed([on, off]), transfers: display.transfers, chip: display.chip };
}

async function scrolling(): Promise<object> {
  const clock = new ManualClock();
  const display = new Display({ panel: 'seg14x4', clock });
  const options: MarqueeOptions = { gap: 2, field: display.panel.fields[0].name };
  const marquee: Marquee = display.marquee('HELLO', options);
  await display.showPattern(marquee.patternAt(1));
  const steps = [display.read().text];
  const stop = new AbortController();
  const scrollOptions: ScrollOptions = { stepSeconds: 0.5, signal: stop.signal };
  const done = display.scroll(marquee, scrollOptions);
  for (let step = 0; step < 3; step++) {
    await new Promise((resolve) => setTimeout(resolve));
    steps.push(display.read().text);
    clock.advance(0.5e9);
  }
  stop.abort();
  await done;
  return { stepCount: marquee.stepCount, warnings: marquee.warnings, steps };
}

async function exported(): Promise<object> {
  const display = new Display({ panel: 'seg7x2' });
  await display.show(42);
  const svgOptions: GlassSvgOptions = {
    caption: 'A & B',
    labelOf: (segment) => `n${segment}`,
    colorOf: (segment) => (segment === 0 ? '#123456' : undefined),
    legend: [{ color: '#654321', label: 'a legend' }],
  };
  const headerOptions: HeaderOptions = { prefix: 'lcd', msbFirst: true };
  const vcdOptions: BusVcdOptions = { busHz: 1e5, clockRest: 'high', remarks: ['a remark'] };
  const svg: string = glassToSvg(display.panel, display.preview.settle(), svgOptions);
  const header: string = displayHeader(display, headerOptions);
  const vcd: string = busToVcd([{ chipIndex: 0, transfers: display.transfers[0] }], vcdOptions);
  return {
    svg: ['<svg', 'A &amp; B', 'n15', '#123456', 'a legend'].filter((part) => svg.includes(part)),
    header: header.match(/#define LCD_(CHIPS|TRANSFERS|BYTES|SEGMENTS) \d+/g)?.sort(),
    vcd: vcd.includes('a remark'),
    quantities: [formatQuantity(47e-9, 'F'), formatQuantity(12_345, 'Ω', 2), formatQuantity(2.8868, 'V')],
  };
}

async function failures(): Promise<string[]> {
  return [
    await failureOf(() => new Display({ chip: 'lc75857', duty: 8 })),
    await failureOf(() => new Display({ chip: 'no such chip' })),
    await failureOf(() => new Display().show('☃', { unknown: 'error' })),
    await failureOf(() => Promise.reject(new SegwaveError('io', 'of my own', { cause: new Error() }))),
  ];
}

export async function displayResults(): Promise<object> {
  return {
    radio: await radio(),
    texts: await texts(),
    glass: await glass(),
    withoutChip: await withoutChip(),
    scrolling: await scrolling(),
    exported: await exported(),
    failures: await failures(),
  };
}
