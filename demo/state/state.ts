/**
 * Everything that a link restores. Where a default is 0 or empty, it leaves the choice to the panel or the chip.
 * A setting comes after those that it depends on.
 */
export const DEFAULTS = {
  panel: 'seg14x8',
  chip: '',
  /** Such as `0x39`. */
  i2cAddress: '',
  subaddress: '',
  font: '',
  duty: 0,
  bias: 0,
  inversion: 'line',
  frameHz: 0,

  /** The user's text, or none for one that suits the panel. */
  text: [] as readonly string[],
  /** The texts of the panel's fields after the first. */
  fields: [] as readonly string[],
  symbols: [] as readonly string[],
  /** The lit steps of each of the panel's levels. */
  levels: [] as readonly string[],
  marquee: false,
  repeat: false,

  vlcd: 5,
  temperatureC: 25,
  thresholdVolts: 1.8,
  saturationVolts: 2.7,
  responseSeconds: 0.1,
  glass: 'tn-5v',

  sleep: false,
  segmentsOff: false,
  allOn: false,
  /** The size of the key matrix, or `off`. */
  keys: '',
  extraPort: '',
  /** `low`, `high`, or the number of a PWM channel. */
  ports: [] as readonly string[],
  pwmHz: 0,
  pwmPercent: [] as readonly string[],
  blinkFrom: 1,
  blinkTo: 0,
  blinkHz: 0,

  load: false,
  widthMm: 0,
  ladderOhms: 0,
  tapFarads: 0,
  comOhms: 0,
  segOhms: 0,

  capture: '',
  timeS: 0,
  firmware: '',
  /** The Uno's, such as `ce=2,cl=3,di=4`. */
  pins: '',
  /** Whether the bridge is in use. No link carries this. */
  connected: false,
  /** Whether the editor has taken the bench's place. */
  editing: false,

  /** `glass` or `scope`, for that view alone. */
  enlarged: '',
  heat: false,
  msbFirst: false,
  /** The glass's zoom, and the point in its middle. */
  camera: [] as readonly string[],
  /** The segment on the scope, or -1 for the first that the text lights. */
  segment: -1,
  /** `segment`, `commons`, `bus` or `ports`. */
  show: 'segment',
  /** Names to show instead. */
  signals: '',
  stopped: false,
  speed: 1,
  trigger: true,
  startS: 0,
  spanS: 0,
  cursorsS: [] as readonly string[],
};

export type State = Readonly<typeof DEFAULTS>;
export type Name = keyof State;
export type Change = Partial<State>;

const NAMES = (Object.keys(DEFAULTS) as Name[]).filter((name) => name !== 'connected');
export const LOAD_NAMES = ['widthMm', 'ladderOhms', 'tapFarads', 'comOhms', 'segOhms'] as const;

/** The settings that may mean nothing once another has changed. */
const DEPENDENTS: Partial<Record<Name, readonly Name[]>> = {
  panel: ['fields', 'symbols', 'levels', 'widthMm', 'segment', 'camera'],
  chip: [
    ...(['duty', 'frameHz', 'sleep', 'segmentsOff', 'keys', 'extraPort', 'ports', 'pwmHz', 'pwmPercent'] as const),
    ...(['blinkFrom', 'blinkTo', 'blinkHz', 'ladderOhms', 'comOhms', 'segOhms'] as const),
    ...(['i2cAddress', 'subaddress', 'allOn', 'pins'] as const),
  ],
  duty: ['bias', 'signals'],
  segment: ['signals'],
  ports: ['signals'],
  capture: ['timeS', 'show'],
  firmware: ['show'],
  show: ['signals', 'startS', 'spanS', 'cursorsS'],
};

export function dependentsOf(name: Name): Name[] {
  return (DEPENDENTS[name] ?? []).flatMap((dependent) => [dependent, ...dependentsOf(dependent)]);
}

/** The state after a change, with whatever depended on the old values back at its default. */
export function withChange(state: State, change: Change): State {
  const stale = NAMES.filter((name) => name in change).flatMap(dependentsOf);
  return { ...state, ...Object.fromEntries(stale.map((name) => [name, DEFAULTS[name]])), ...change };
}

/** A setting from the texts of a control or a link. Only lists take more than one. */
export function readSetting(name: Name, texts: readonly string[]): Change {
  const kind = typeof DEFAULTS[name];
  if (kind === 'object') return { [name]: texts };
  if (kind === 'string') return { [name]: texts[0] };
  if (kind === 'boolean' && /^[01]$/.test(texts[0])) return { [name]: texts[0] === '1' };
  if (kind === 'number' && Number.isFinite(Number(texts[0] || Number.NaN))) return { [name]: Number(texts[0]) };
  throw new Error(`${name} must be ${kind === 'number' ? 'a number' : '0 or 1'}, not "${texts[0]}"`);
}

/** The part of a URL after `#`, which holds what differs from the defaults. */
export function toFragment(state: State): string {
  const pairs = NAMES.filter((name) => state[name] !== DEFAULTS[name]).flatMap((name) =>
    [state[name]].flat().map((value) => [name, String(typeof value === 'boolean' ? Number(value) : value)]),
  );
  return new URLSearchParams(pairs).toString();
}

export function paramsOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.replace(/^#/, ''));
}

/** Each setting of a link with its texts, in the order in which they can be applied. */
export function fragmentSettings(fragment: string): [name: Name, texts: string[]][] {
  const given = paramsOf(fragment);
  return NAMES.filter((name) => given.has(name)).map((name) => [name, given.getAll(name)]);
}

/** The names in a link that are those of no setting. */
export function unknownNames(fragment: string): string[] {
  const given = new Set(paramsOf(fragment).keys());
  return [...given].filter((name) => !NAMES.some((known) => known === name));
}
