import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';

// PixiJS looks at the browser's name as it loads.
vi.stubGlobal('navigator', { userAgent: '' });
const api = {
  ...(await import('segwave')),
  ...(await import('segwave/scope')),
  ...(await import('segwave/opentype')),
  ...(await import('segwave/artwork')),
  ...(await import('segwave/node')),
  ...(await import('segwave/uno')),
};
const { Display, SegwaveError } = api;

const shown = async (options) => {
  const display = new Display({ panel: 'seg7x2', clock: new api.ManualClock(), ...options });
  await display.show(42);
  return display;
};
const display = await shown();
const { panel } = display;
const [transfer] = display.transfers[0];
const sends = [{ chipIndex: 0, transfers: display.transfers[0] }];
const vcd = new TextEncoder().encode(api.busToVcd(sends));
const capture = await api.decodeCapture(vcd, { keepEdges: true });
const font = api.builtInFont(7);
const load = api.panelLoad(panel, display.preview.lit());
const circuit = { ...load.cases[0], duty: 2, on: ['10', '01'], cellFarads: 1e-10 };
const pins = { com: [0], seg: [0] };
const chip = () => new api.VirtualChip('lc75886', { clock: new api.ManualClock() });
const link = () => api.virtualTransport([chip()]);
const study = api.studyLoad(load.cases);
const { traces } = api.solveLoad(circuit, { traces: pins });
/** `rjmp .-2` */
const idleProgram = ':02000000FFCF30\n:00000001FF\n';
const drawing = '<svg><circle data-com="0" data-seg="0" r="1"/></svg>';
const nothing = () => {};
const failing = () => Promise.reject(new Error('busy'));

/** Good arguments for every function and constructor. A new export needs a line here. */
const CALLS = {
  Display: () => [{ panel, chip: display.chip, font, glass: 'tn-5v', transport: link(), clock: new api.ManualClock() }],
  Driver: () => [{ chip: 'lc75886', transport: link(), clock: new api.ManualClock(), keyChips: [0], ports: [true] }],
  ManualClock: () => [],
  Playback: () => [capture, panel, { vlcd: 5 }],
  Simulation: () => [{ duty: 4, columns: 2, levelVolts: [0, 1, 2, 3], glass: {} }],
  VirtualChip: () => [display.chip, { clock: new api.ManualClock(), clockHz: 38e3, seed: 1 }],
  adviseLoad: () => [
    circuit,
    { ladderOhms: [1000], tapFarads: [0], frameHz: [100], vlcdLimits: [3, 6], onProgress: nothing },
  ],
  arduinoSketch: () => [display, { text: '1' }, { pins: { ce: 2 }, scroll: true, stepSeconds: 1 }],
  benchmark: () => [{ panel, chip: display.chip, seconds: 1e-6, onProgress: nothing }],
  parseArtwork: () => [drawing, 'a.svg'],
  withArtwork: () => [panel, drawing, 'a.svg', { chip: 'lc75857', duty: 4 }],
  builtInFont: () => [7],
  builtInPanel: () => ['clock'],
  busToVcd: () => [sends, { busHz: 1e5, clockRest: 'low', remarks: ['a'] }],
  captureSignals: () => [capture],
  chipChoices: () => [display.chip, 4],
  contrast: () => [{ duty: 4, glass: {} }],
  darknessCurve: () => [[1, 2], { glass: {} }],
  decodeCapture: () => [vcd, { name: 'a', panel, chip: 'lc75857', channels: { ce: 'CE' }, onProgress: nothing }],
  definePanel: () => [{ symbols: { BAT: 1 } }],
  displayHeader: () => [display, { prefix: 'lcd', msbFirst: true }],
  exportFont: () => [font],
  loadFirmware: () => [idleProgram, { name: 'a', panel, chip: 'lc75857', duty: 4, pins: { ce: 2 }, keepEdges: true }],
  formatQuantity: () => [1, 'V', 3],
  formatTransfer: () => [transfer],
  formatVlcdRange: () => [[4, 5]],
  glassToSvg: () => [panel, display.preview.settle(), { caption: 'a', labelOf: String, colorOf: nothing, legend: [] }],
  importFont: () => [new Uint8Array(40), 'a.otf'],
  learnWiring: () => [capture, [{ timeS: 1, text: '42' }], panel, 'a.csv'],
  loadSignals: () => [traces, pins],
  msbFirst: () => [transfer],
  openGpio: () => [{ chip: './no-such-chip', ce: [1], cl: 2, di: 3 }],
  openI2c: () => ['./no-such-port'],
  openSerial: () => ['./no-such-port'],
  openWebSerial: () => [{ open: failing, close: async () => {}, getInfo: () => ({}) }],
  panelLoad: () => [panel, display.preview.lit(), { chip: 'lc75857', widthMm: 10 }],
  panelToJson: () => [{ symbols: { BAT: 1 } }],
  parseChip: () => ['{ "extends": "lc75857", "name": "A" }', 'a.json'],
  parseFont: () => ['{ "extends": "seg7", "glyphs": {} }', 'a.json'],
  parseLoadCase: () => ['{}', 'a.json'],
  parsePanel: () => ['{ "symbols": { "BAT": 1 } }', 'a.json'],
  parseQuantity: () => ['the ladder', '4.7k', 'Ω'],
  segmentRms: () => [load, study],
  solveLoad: () => [circuit, { traces: pins, onProgress: nothing }],
  studyLoad: () => [[circuit], { glass: {}, onProgress: nothing }],
  virtualTransport: () => [[chip()]],
  withGlyphs: () => [font, { A: 'a' }],
};

/** The views need a browser, so test/full/views/slips.test.ts tries them further. */
const STATICS = {
  'GlassView.create': () => [{}, display, {}],
  'ScopeView.create': () => [{}, display, {}],
};

/** For each class: a working instance, and good arguments for each of its methods that takes any. */
const METHODS = {
  Display: [
    shown,
    {
      fieldsOf: [transfer],
      show: [
        { text: '1', fields: {}, symbols: [] },
        { font, glyphs: {} },
      ],
      update: [{ text: '1', fields: {}, symbols: {}, levels: {} }, { font }],
      blink: [['main'], { periodSeconds: 1, onError: nothing }],
      press: [1],
      release: [1],
      showPattern: [display.preview.lit()],
      marquee: ['123', { gap: 1 }],
      scroll: ['123', { signal: AbortSignal.abort(), stepSeconds: 1 }],
      configure: [{ vlcd: 5, glass: {}, ports: [], bits: {} }],
      onKey: [nothing, nothing],
      holdReset: [false],
    },
  ],
  Driver: [
    () => new api.Driver(...CALLS.Driver()),
    { write: [[1], 0], configure: [{ sleep: true }], holdReset: [false], onKey: [nothing, nothing] },
  ],
  ManualClock: [() => new api.ManualClock(), { after: [1, nothing], advance: [1] }],
  Marquee: [() => display.marquee('123'), { patternAt: [0] }],
  Playback: [() => new api.Playback(capture, panel), { seek: [0] }],
  Preview: [async () => (await shown()).preview, { advance: [1], connectionOf: [0], configure: [{ vlcd: 5 }] }],
  Simulation: [
    () => new api.Simulation({ duty: 4, columns: 2 }),
    { configure: [{ vlcd: 5 }], scan: [0, 1], advance: [1], comLevels: [0, 0], segLevels: [0] },
  ],
  Uno: [() => api.loadFirmware(idleProgram), { run: [0], press: [1, 1] }],
  VirtualChip: [
    chip,
    {
      write: [transfer],
      setPin: ['CE', true],
      readPin: ['DO'],
      setCe: [true],
      setCl: [true],
      setDi: [true],
      setResetPin: [true],
      setSupply: [5],
      press: [1],
      release: [1],
    },
  ],
};

/** What people pass by mistake: nothing, the wrong type, a promise that was not awaited, a neighbour of the right thing. */
const SLIPS = {
  undefined: undefined,
  null: null,
  true: true,
  'a number': 7,
  NaN: Number.NaN,
  'a text': './no such thing',
  'an object': {},
  'an empty list': [],
  'a list of null': [null],
  'a list of objects': [{}],
  'a function': nothing,
  'a promise': Promise.resolve(),
  bytes: Uint8Array.of(1),
  'a display': display,
  'a panel': panel,
  'a preview': display.preview,
  transfers: display.transfers,
  'a refresh': display.transfers[0],
  'a capture': capture,
};

/** Users pass these on as the library made them. In any other object, each field is a place for a slip too. */
const MADE_BY_US = new Set([panel, display.chip, font, capture, load, study, traces]);

function* slipsOf(args) {
  for (const [index, good] of args.entries()) {
    const fields = good?.constructor === Object && !MADE_BY_US.has(good) ? Object.keys(good) : [];
    for (const [what, slip] of Object.entries(SLIPS)) {
      yield [`argument ${index + 1} as ${what}`, args.with(index, slip)];
      for (const field of fields) {
        yield [`${field} of argument ${index + 1} as ${what}`, args.with(index, { ...good, [field]: slip })];
      }
    }
  }
}

/** What a call throws or rejects with. One that goes on working, as a scroll does, has refused nothing. */
async function errorOf(call) {
  try {
    const result = call();
    if (result instanceof Promise) await Promise.race([result, new Promise((resolve) => setTimeout(resolve, 50))]);
  } catch (error) {
    return error;
  }
}

async function expectNoCrash(call, args) {
  const crashes = [];
  for (const [what, slipped] of slipsOf(args)) {
    const error = await errorOf(() => call(...slipped));
    if (error && !(error instanceof SegwaveError)) crashes.push(`${what}: ${error}`);
  }
  expect(crashes).toEqual([]);
}

const isClass = (name) => /^[A-Z]/.test(name);
const functionOf = (name) => (isClass(name) ? (...args) => new api[name](...args) : api[name]);

test.each(Object.keys(CALLS))('%s answers a slip with a SegwaveError, if with any', (name) =>
  expectNoCrash(functionOf(name), CALLS[name]()),
);

test.each(Object.keys(STATICS))('%s answers a slip with a SegwaveError', (name) => {
  const [owner, method] = name.split('.');
  return expectNoCrash(api[owner][method], STATICS[name]());
});

describe.each(Object.entries(METHODS))('%s', (_, [make, methods]) => {
  test.each(Object.keys(methods))('%s answers a slip with a SegwaveError, if with any', async (method) => {
    const instance = await make();
    expect(await errorOf(() => instance[method](...methods[method]))).toBeUndefined();
    await expectNoCrash((...args) => instance[method](...args), methods[method]);
  });
});

test('no function takes a forgotten await in silence', async () => {
  const silent = [];
  for (const [name, argsOf] of Object.entries(CALLS)) {
    const args = argsOf();
    if (args.length > 0 && !(await errorOf(() => functionOf(name)(...args.with(0, Promise.resolve(args[0]))))))
      silent.push(name);
  }
  expect(silent).toEqual([]);
});

test('a refusal says what was wanted', () => {
  expect(() => api.busToVcd(display.transfers)).toThrow('{ chipIndex: 0, transfers: display.transfers[0] }');
  expect(() => api.glassToSvg(display)).toThrow(/display\.panel, not an object with no cells/);
});

test('every exported function and class is tried', () => {
  const tried = [...Object.keys(CALLS), ...Object.keys(STATICS).map((name) => name.split('.')[0]), 'SegwaveError'];
  expect(Object.keys(api).filter((name) => typeof api[name] === 'function' && !tried.includes(name))).toEqual([]);
});

/** The methods of a class that users see in its types, and that take arguments. */
function publicMethodsOf(className) {
  const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  const source = files
    .map((file) => readFileSync(`src/${file}`, 'utf8'))
    .find((text) => text.includes(`export class ${className} `));
  const [body] = source.slice(source.indexOf(`export class ${className} `)).split('\n}');
  const members = body.split('\n\n').filter((member) => !member.includes('@internal'));
  const names = members.flatMap((member) => /^ {2}(?:async )?(\w+)\((?!\))/m.exec(member)?.[1] ?? []);
  return [...new Set(names)].filter((name) => name !== 'constructor');
}

test.each([...Object.keys(CALLS).filter(isClass), 'Marquee', 'Preview', 'Uno'])(
  'every method of %s is tried',
  (name) => {
    expect(Object.keys(METHODS[name][1]).sort()).toEqual(publicMethodsOf(name).sort());
  },
);
