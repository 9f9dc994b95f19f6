import {
  allChips,
  type ChipChoices,
  type ChipDefinition,
  chipChoices,
  type Display,
  formatQuantity,
  type Panel,
} from 'segwave';
import type { LiveDisplay } from '../sources/live-display.js';
import { pwmPercentOf, textOn } from '../state/display-options.js';
import { isDrawn } from '../state/drawn.js';
import { CELL_KINDS, NO_CHIP, nameOfChip, opened, PLAIN_PANEL, panelNamed } from '../state/parts.js';
import { type Change, DEFAULTS, type State } from '../state/state.js';
import type { Store } from '../state/store.js';
import { mostCells, offerAddressAndAllOn, withInversion } from './chip-controls.js';
import { byId, html, rebuild } from './dom.js';
import { type Control, controlNamed, fillMenu, type Menu, offer, optionsOf, setValue } from './form.js';

const PANELS: Menu = [
  ...CELL_KINDS.map((kind) => [`seg${kind}`, `${kind}-segment cells`] as const),
  ['clock', 'Clock'],
  ['toyota-86120-08010', 'Toyota 86120-08010'],
  ['kenwood-kdc-5060r', 'Kenwood KDC-5060R'],
  ['ht1621-6digit', 'Six-digit HT1621 module'],
  ['dm8ba10', 'DM8BA10'],
  ['sonoff-elite', 'Sonoff TH and POW Elite'],
  ['lcd-featherwing', 'LCD FeatherWing'],
];
const FONTS: Menu = [
  ['', 'To suit the cells'],
  ...CELL_KINDS.map((kind) => [`seg${kind}`, `${kind}-segment`] as const),
];
const CHIPS: Menu = [...allChips.map(({ name }) => [name.toLowerCase(), name] as const), [NO_CHIP, 'None: any duty']];

const upTo = (most: number): number[] => Array.from({ length: most }, (_, index) => index + 1);

/** With no chip, the core's whole range. */
function freeChoices(duty: number): ChipChoices {
  return {
    ...{
      duty: upTo(32),
      bias: duty === 1 ? [1] : upTo(8).slice(1),
      frameHz: [15, 25, 32, 50, 64, 100, 200, 500, 1000],
    },
    ...{ sleep: false, segmentsOff: false, portCounts: [], extraPort: [], keys: [] },
    ...{ blinkHz: [], pwmChannels: 0, pwmHz: [] },
  };
}

/** Keeps links short. The chip takes its nearest rate. */
function rounded(hz: number): number {
  return Number(hz.toPrecision(3));
}

function rates(choices: readonly number[]): Menu {
  return choices.map((hz) => [rounded(hz), hz < 1 ? `${rounded(hz)} Hz` : formatQuantity(hz, 'Hz')]);
}

function fractions(choices: readonly number[]): Menu {
  return choices.map((denominator) => [denominator, denominator === 1 ? 'Static' : `1/${denominator}`]);
}

function withFirst(first: Menu[number], others: Menu): Menu {
  return others.length > 0 ? [first, ...others] : [];
}

function row(label: string, control: Control): HTMLLabelElement {
  return html('label', {}, html('span', {}, label), control);
}

/** A panel that is wired to a chip brings that chip. One that states only its duty gets a chip that has it, or none. */
export function choosePanel(name: string, current: ChipDefinition | null): Change {
  const { chip, duty, glass } = panelNamed(name);
  const change: Change = {
    panel: name,
    ...(duty && { duty: 0, bias: 0 }),
    ...(glass && { glass: 'custom', ...glass }),
  };
  const knownNames = allChips.flatMap((known) => [known.name, ...(known.aliases ?? [])]);
  if (knownNames.some((known) => chip?.toUpperCase().startsWith(known))) return { ...change, chip: '' };
  const suits = ({ modes }: ChipDefinition): boolean => modes.some((mode) => mode.duty === duty);
  if (!duty || !current) return change;
  const suited = suits(current) ? current : (allChips.find(suits) ?? null);
  return suited === current && !allChips.includes(current) ? change : { ...change, chip: nameOfChip(suited, '') };
}

/** The controls that stand for part of a setting. */
export function listenToSettings(live: LiveDisplay, store: Store): void {
  const [kind, cells, portCount] = ['panel-kind', 'cells', 'port-count'].map(byId<Control>);
  const changePanel = (): void => {
    const plain = `${kind.value}x${cells.value}`;
    const name = /^seg\d+$/.test(kind.value) ? plain : kind.value;
    // A glass that came with the last panel leaves with it.
    const glass: Change = live.display.panel.glass ? { glass: 'tn-5v' } : {};
    void store.change(cells.reportValidity() ? { ...glass, ...choosePanel(name, live.display.chip) } : {});
  };
  kind.addEventListener('change', () => {
    const bars = Number(/^seg(\d+)$/.exec(kind.value)?.[1]);
    if (bars) setValue(cells, Math.min(Number(cells.value), mostCells(live.display, bars)));
    changePanel();
  });
  cells.addEventListener('change', changePanel);
  portCount.addEventListener('change', () => {
    void store.change({ ports: upTo(Number(portCount.value)).map((port) => store.state.ports[port - 1] ?? 'low') });
  });
}

function offerPanel(state: State, panel: Panel): void {
  const name = state.panel === DEFAULTS.panel ? panel.name : state.panel;
  const [, kind, count] = PLAIN_PANEL.exec(name) ?? [];
  const cells = byId<Control>('cells');
  const drawn: Menu = isDrawn(name) ? [[name, `${panel.name} (drawn)`]] : [];
  fillMenu(byId('panel-kind'), [...PANELS, ...opened.panels.menu(), ...drawn]);
  setValue(byId('panel-kind'), kind?.toLowerCase() ?? name);
  setValue(cells, count ?? (cells.value || 8));
  offer(cells, kind !== undefined);
  controlNamed('text').disabled = panel.fields.length === 0;
  const [fields, symbols] = [panel.fields.slice(1), panel.symbols].map((list) => list.map((item) => item.name));
  const levels = (panel.levels ?? []).map((level) => [level.name, level.segments.length] as const);
  rebuild(byId('fields'), [fields, levels], () => [
    ...fields.map((field) => html('label', {}, field, html('input', { name: 'fields', autocomplete: 'off' }))),
    ...levels.map(([level, max]) =>
      html(
        'label',
        {},
        html('span', {}, level),
        html('input', { type: 'range', name: 'levels', min: 0, max, 'data-unit': `of ${max}` }),
      ),
    ),
  ]);
  byId('symbols').hidden = symbols.length === 0;
  rebuild(byId('symbols div'), symbols, () =>
    symbols.map((value) => html('label', {}, html('input', { type: 'checkbox', name: 'symbols', value }), value)),
  );
}

function offerChipOptions(state: State, choices: ChipChoices, chip: ChipDefinition | null): void {
  const channels = upTo(choices.pwmChannels);
  const usesPwm = state.ports.some(Number);
  const keyCounts: Menu = choices.keys.map((keys) => (keys === false ? ['off', 'Off'] : [keys, `${keys} keys`]));
  const extraUses: Menu = choices.extraPort.map((use) => [use, use]);
  const portCounts: Menu = choices.portCounts.map((count) => [count, count ? String(count) : 'None']);
  const levels: Menu = [['low', 'Low'], ['high', 'High'], ...channels.map((n) => [n, `PWM channel ${n}`] as const)];
  offer(controlNamed('sleep'), choices.sleep);
  offer(controlNamed('segmentsOff'), choices.segmentsOff);
  fillMenu(controlNamed('keys'), withFirst(['', 'As the wiring allows'], keyCounts));
  fillMenu(controlNamed('extraPort'), withFirst(['', 'As the wiring needs'], extraUses));
  fillMenu(controlNamed('blinkHz'), withFirst([0, 'Off'], rates(choices.blinkHz)));
  fillMenu(controlNamed('pwmHz'), usesPwm ? withFirst([0, 'Default'], rates(choices.pwmHz)) : []);
  fillMenu(byId('port-count'), portCounts);
  setValue(byId('port-count'), state.ports.length);
  byId('blink-pins').hidden = !state.blinkHz || !chip?.blink;
  rebuild(byId('ports'), [state.ports.length, levels], () =>
    upTo(state.ports.length).map((port) => row(`P${port}`, html('select', { name: 'ports' }, ...optionsOf(levels)))),
  );
  const slider = { type: 'range', name: 'pwmPercent', min: 1, max: 100, 'data-unit': '%' };
  rebuild(byId('pwm-widths'), usesPwm ? channels : [], (shown) =>
    shown.map((channel) => row(`Channel ${channel}`, html('input', slider))),
  );
}

/** Offers what this panel and chip allow, and returns the values that they chose where the state left it open. */
export function offerSettings(state: State, { panel, chip, preview }: Display): Change {
  const { duty, bias, inversion } = preview.simulation.mode;
  const choices = chip ? chipChoices(withInversion(chip, inversion), duty) : freeChoices(duty);
  const frameHz = rounded(preview.frameHz);
  const frameRates = [...new Set([...choices.frameHz.map(rounded), frameHz])].sort((a, b) => a - b);
  offerPanel(state, panel);
  fillMenu(controlNamed('chip'), [...CHIPS, ...opened.chips.menu()]);
  fillMenu(controlNamed('font'), [...FONTS, ...opened.fonts.menu()]);
  fillMenu(controlNamed('duty'), fractions(chip && panel.duty ? [duty] : choices.duty));
  fillMenu(controlNamed('bias'), fractions(choices.bias));
  fillMenu(controlNamed('frameHz'), rates(frameRates));
  byId('custom-glass').hidden = state.glass !== 'custom';
  byId('chip-options').hidden = !chip;
  offerChipOptions(state, choices, chip);
  return {
    ...{ chip: nameOfChip(chip, state.chip), duty, bias, frameHz, blinkTo: state.blinkTo || chip?.segmentPins || 0 },
    ...offerAddressAndAllOn(state, chip, panel),
    inversion,
    pwmPercent: pwmPercentOf(state, chip),
    text: [textOn(panel, state)],
    levels: (panel.levels ?? []).map((_, index) => state.levels[index] ?? '0'),
  };
}
