import { formatQuantity } from 'segwave';
import { type Change, DEFAULTS, type Name, readSetting, type State } from '../state/state.js';
import { html, rebuild, setText } from './dom.js';

// A control whose `name` is that of a setting needs no code of its own. Controls that share a name make a list.

export type Control = HTMLInputElement | HTMLSelectElement;
export type Menu = readonly (readonly [value: string | number, label: string])[];

function controlsNamed(name: string): Control[] {
  return Array.from(document.querySelectorAll<Control>(`:is(input, select)[name="${name}"]`));
}

function isTick(control: Control): control is HTMLInputElement & { type: 'checkbox' | 'radio' } {
  return control.type === 'checkbox' || control.type === 'radio';
}

/** A slider marked `data-log` holds the logarithm of its setting. */
function textOf(control: Control): string {
  return 'log' in control.dataset ? (10 ** Number(control.value)).toPrecision(2) : control.value;
}

function read(name: Name): Change {
  const controls = controlsNamed(name);
  const given = controls.filter((control) => !isTick(control) || control.checked);
  return readSetting(name, typeof DEFAULTS[name] === 'boolean' ? [String(given.length)] : given.map(textOf));
}

export function listenToControls(onChange: (change: Change) => void): void {
  for (const type of ['input', 'change']) {
    document.addEventListener(type, ({ target }) => {
      const control = target as Control;
      // A number is taken when it is finished, and everything else as it moves.
      if (!Object.hasOwn(DEFAULTS, control.name) || (control.type === 'number') !== (type === 'change')) return;
      onChange(control.reportValidity() ? read(control.name as Name) : {});
    });
  }
}

/** Leaves the caret alone where nothing changes. */
export function setValue(control: Control, value: string | number): void {
  if (control.value !== String(value)) control.value = String(value);
}

function describe(value: number, unit: string): string {
  return unit === 'V' || unit === 'Ω' || unit === 'F' || unit === 's'
    ? formatQuantity(value, unit)
    : `${Math.round(value)} ${unit}`;
}

function showSlider(slider: Control, value: number): void {
  const text = describe(value, slider.dataset.unit ?? '');
  if (!slider.nextElementSibling) slider.after(html('span', { class: 'reading', 'aria-hidden': 'true' }));
  setText(slider.nextElementSibling as Element, text);
  slider.setAttribute('aria-valuetext', text);
  // Rounding must not pull a slider back from the step that a key has just moved it to.
  if (Number(textOf(slider)) !== value) setValue(slider, 'log' in slider.dataset ? Math.log10(value) : value);
}

export function showControls(shown: State): void {
  for (const [name, setting] of Object.entries(shown)) {
    const texts = [setting].flat().map(String);
    for (const [index, control] of controlsNamed(name).entries()) {
      if (isTick(control)) control.checked = typeof setting === 'boolean' ? setting : texts.includes(control.value);
      else if (control.type === 'range') showSlider(control, Number(texts[index]));
      else setValue(control, texts[index] ?? '');
    }
  }
}

export function optionsOf(menu: Menu): HTMLOptionElement[] {
  return menu.map(([value, label]) => html('option', { value }, label));
}

/** A menu with nothing to choose from is hidden, and one with a single entry is fixed. */
export function fillMenu(select: Control, menu: Menu): void {
  rebuild(select, menu, optionsOf);
  select.disabled = menu.length < 2;
  offer(select, menu.length > 0);
}

export function controlNamed(name: Name): Control {
  return controlsNamed(name)[0];
}

/** Shows or hides a control with its label. */
export function offer(control: Control, offered: boolean): void {
  (control.closest('label') ?? control).hidden = !offered;
}
