import { type Change, DEFAULTS, type Name, readSetting, type State } from '../state/state.js';
import { html, rebuild, showError } from './dom.js';
import { readValue, writeValue } from './values.js';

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

/** What each slider's setting is. A typed value may lie between its steps, or beyond its ends. */
const exactValues = new WeakMap<Control, number>();

/** The setting, now that one of its controls has this text. */
function read(changed: Control, text = textOf(changed)): Change {
  const name = changed.name as Name;
  const given = controlsNamed(name).filter((control) => !isTick(control) || control.checked);
  const texts = given.map((control) =>
    control === changed ? text : String(exactValues.get(control) ?? control.value),
  );
  return readSetting(name, typeof DEFAULTS[name] === 'boolean' ? [String(given.length)] : texts);
}

function takeTyped(box: Control, onChange: (change: Change) => void): void {
  const slider = box.previousElementSibling as Control;
  const { unit = '', log } = slider.dataset;
  try {
    const value = readValue(slider.ariaLabel ?? '', box.value, unit);
    if (log !== undefined && value <= 0) throw new Error(`${slider.ariaLabel} must be above 0, not "${box.value}"`);
    onChange(read(slider, String(value)));
  } catch (error) {
    showError(error);
    box.value = slider.ariaValueText ?? '';
  }
}

export function listenToControls(onChange: (change: Change) => void): void {
  for (const type of ['input', 'change']) {
    document.addEventListener(type, ({ target }) => {
      const control = target as Control;
      if (type === 'change' && control.matches('input.reading')) return takeTyped(control, onChange);
      // A number is taken when it is finished, and everything else as it moves.
      if (!Object.hasOwn(DEFAULTS, control.name) || (control.type === 'number') !== (type === 'change')) return;
      onChange(control.reportValidity() ? read(control) : {});
    });
  }
}

/** Leaves the caret alone where nothing changes. */
export function setValue(control: Control, value: string | number): void {
  if (control.value !== String(value)) control.value = String(value);
}

/** The box beside a slider, which shows its value and takes a typed one. */
function boxOf(slider: Control): Control {
  if (!slider.nextElementSibling) {
    // Otherwise the box's text would become part of the slider's name.
    slider.ariaLabel = slider.previousElementSibling?.textContent ?? '';
    const label = `${slider.ariaLabel} value`;
    const box = html('input', { class: 'reading', 'aria-label': label, autocomplete: 'off', spellcheck: 'false' });
    box.addEventListener('focus', () => box.select());
    slider.after(box);
  }
  return slider.nextElementSibling as Control;
}

function showSlider(slider: Control, value: number): void {
  slider.ariaValueText = writeValue(value, slider.dataset.unit ?? '');
  setValue(boxOf(slider), slider.ariaValueText);
  exactValues.set(slider, value);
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
