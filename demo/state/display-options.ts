import type { ChipDefinition, Content, DisplayOptions, DisplaySettings, Panel, PortSetting } from 'segwave';
import { chipNamed, fontNamed, panelNamed } from './parts.js';
import { DEFAULTS, type State } from './state.js';

const DEFAULT_PWM_PERCENT = '50';
const BARS_FOR_LETTERS = 14;
/** For the built-in panels that have no point where the usual texts need one. */
const SAMPLE_TEXTS = new Map([
  ['clock', '12:34'],
  ['kenwood-kdc-5060r', 'RADIO'],
  ['ht1621-6digit', '163.673'],
  ['sonoff-elite', '21.5'],
]);

function portSetting(port: string): PortSetting {
  return port === 'low' || port === 'high' ? port === 'high' : { pwm: Number(port) };
}

function numberOf(state: State, name: 'i2cAddress' | 'subaddress'): number | undefined {
  if (!/^(|\d+|0x[\da-f]+)$/i.test(state[name])) throw new Error(`${name} must be a number, not "${state[name]}"`);
  return state[name] ? Number(state[name]) : undefined;
}

function allOnBits(chip: ChipDefinition | null): DisplaySettings['bits'] {
  if (!chip?.allOnBit) throw new Error(chip ? `the ${chip.name} has no all-on bit` : 'all on needs a chip');
  return { [chip.allOnBit]: 1 };
}

/** What takes a new display: its parts, its drive mode, and the options that move segments to other pins. */
export function partsOf(state: State): DisplayOptions {
  return {
    // The library's own default gives way to a small I²C chip.
    panel: state.panel === DEFAULTS.panel ? undefined : panelNamed(state.panel),
    chip: chipNamed(state.chip),
    i2cAddress: numberOf(state, 'i2cAddress'),
    subaddress: numberOf(state, 'subaddress'),
    font: fontNamed(state.font),
    duty: state.duty || undefined,
    bias: state.bias || undefined,
    inversion: state.inversion as DisplayOptions['inversion'],
    keys: state.keys === 'off' ? false : state.keys ? Number(state.keys) : undefined,
    extraPort: (state.extraPort || undefined) as DisplayOptions['extraPort'],
    ports: state.ports.length > 0 ? state.ports.map(portSetting) : undefined,
  };
}

export type GlassConditions = Required<Pick<DisplaySettings, 'vlcd' | 'temperatureC' | 'glass'>>;

export function conditionsOf(state: State): GlassConditions {
  const { vlcd, temperatureC, thresholdVolts, saturationVolts, responseSeconds } = state;
  const custom = { thresholdVolts, saturationVolts, riseSeconds: responseSeconds, decaySeconds: responseSeconds };
  return { vlcd, temperatureC, glass: state.glass === 'custom' ? custom : state.glass };
}

/** Each PWM channel's width in per cent, or none if no port follows one. */
export function pwmPercentOf({ ports, pwmPercent }: State, chip: ChipDefinition | null): string[] {
  const channels = ports.some(Number) ? (chip?.pwm?.widths ?? []) : [];
  return channels.map((_, channel) => pwmPercent[channel] ?? DEFAULT_PWM_PERCENT);
}

/** What a display can take on as it runs. */
export function settingsOf(state: State, chip: ChipDefinition | null): DisplaySettings {
  const pinCount = chip?.segmentPins ?? 0;
  const { blinkHz, blinkFrom, blinkTo, pwmHz } = state;
  const pins = Array.from({ length: pinCount }, (_, index) => index + 1);
  const blinking = pins.filter((pin) => pin >= blinkFrom && pin <= (blinkTo || pinCount));
  const widths = pwmPercentOf(state, chip).map((percent) => Number(percent) / 100);
  return {
    ...conditionsOf(state),
    frameHz: state.frameHz || undefined,
    sleep: state.sleep || undefined,
    segmentsOff: state.segmentsOff || undefined,
    bits: state.allOn ? allOnBits(chip) : undefined,
    blink: blinkHz ? { hz: blinkHz, pins: blinking } : undefined,
    pwm: widths.length > 0 ? { hz: pwmHz || undefined, widths } : undefined,
  };
}

/** The user's text, or until there is one, a text that suits the panel. */
export function textOn({ fields, cells }: Panel, { text, panel }: State): string {
  if (fields.length === 0) return text.at(0) ?? '';
  const spells = cells[fields[0].cells[0]].face.bars.length >= BARS_FOR_LETTERS;
  return text.at(0) ?? SAMPLE_TEXTS.get(panel) ?? (spells ? 'FM 87.9' : '87.9');
}

export function contentOf(state: State, panel: Panel): Content {
  const { repeat, fields, symbols } = state;
  const text = textOn(panel, state);
  const [first, ...others] = panel.fields;
  const word = `${text} `;
  // A point takes no cell of its own.
  const wordCells = Array.from(word.replaceAll(/(?<=[^.])\./g, '')).length;
  const times = repeat && first ? Math.floor((first.cells.length + 1) / wordCells) : 1;
  return {
    text: first && (times > 1 ? word.repeat(times).slice(0, -1) : text),
    fields: Object.fromEntries(others.map(({ name }, index) => [name, fields[index]])),
    symbols,
    levels: Object.fromEntries((panel.levels ?? []).map(({ name }, index) => [name, Number(state.levels[index] ?? 0)])),
  };
}
