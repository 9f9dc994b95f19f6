import { clearError, html, showError } from '../../ui/dom.js';
import { type Menu, optionsOf, setValue } from '../../ui/form.js';

// Controls are built once and then kept up to date, so that an edit does not take the focus from them.

const updaters = new WeakMap<Element, () => void>();

export function live<Kind extends Element>(element: Kind, update: (element: Kind) => void): Kind {
  element.setAttribute('data-live', '');
  updaters.set(element, () => update(element));
  return element;
}

/** Outer elements go first, as they may hide or replace what is inside them. */
export function updateWithin(parent: Element): void {
  for (const child of parent.children) {
    updaters.get(child)?.();
    if (!child.hasAttribute('hidden') && child.querySelector('[data-live]')) updateWithin(child);
  }
}

/** Does what the user asked for. If that is refused, the page says why. */
export function attempt(action: () => unknown): boolean {
  try {
    clearError();
    Promise.resolve(action()).catch(showError);
    return true;
  } catch (error) {
    showError(error);
    return false;
  }
}

export function button(
  label: string,
  action: () => unknown,
  title?: string,
  enabled?: () => boolean,
): HTMLButtonElement {
  const element = html('button', { type: 'button', ...(title && { title }) }, label);
  element.addEventListener('click', () => attempt(action));
  return live(element, () => {
    element.disabled = enabled?.() === false;
  });
}

export function shownWhile(condition: () => unknown, ...children: Node[]): HTMLElement {
  return live(html('div', { class: 'stack' }, ...children), (element) => {
    element.hidden = !condition();
  });
}

export function note(text: string | (() => string)): HTMLElement {
  if (typeof text === 'string') return html('p', { class: 'note' }, text);
  return live(html('p', { class: 'note', role: 'status' }), (element) => {
    if (element.textContent !== text()) element.textContent = text();
  });
}

export function group(...children: Node[]): HTMLElement {
  return html('div', { class: 'group' }, ...children);
}

export function row(label: string, control: HTMLElement): HTMLLabelElement {
  return html('label', { class: 'row' }, html('span', {}, label), control);
}

/** A value is taken when it is finished. One that is refused goes back to what it was. */
function bound<Control extends HTMLInputElement | HTMLSelectElement>(
  control: Control,
  get: () => string | number,
  set: (text: string) => void,
): Control {
  let isTyping = false;
  control.addEventListener('input', () => {
    isTyping = true;
  });
  control.addEventListener('blur', () => {
    isTyping = false;
  });
  control.addEventListener('change', () => {
    isTyping = false;
    if (!control.reportValidity() || !attempt(() => set(control.value.trim()))) setValue(control, get());
  });
  return live(control, () => isTyping || setValue(control, get()));
}

export function textRow(label: string, get: () => string, set: (text: string) => void, placeholder = ''): HTMLElement {
  const input = html('input', { autocomplete: 'off', spellcheck: 'false', maxlength: 200, placeholder });
  return row(label, bound(input, get, set));
}

export function numberRow(
  label: string,
  get: () => number,
  set: (value: number) => void,
  limits: { min: number; max?: number; step?: number },
): HTMLElement {
  const input = html('input', { type: 'number', step: 'any', max: 1e6, required: '', ...limits });
  return row(
    label,
    bound(input, get, (text) => set(Number(text))),
  );
}

export function menuRow(
  label: string,
  menu: Menu,
  get: () => string | number,
  set: (value: string) => void,
): HTMLElement {
  return row(label, bound(html('select', { 'aria-label': label }, ...optionsOf(menu)), get, set));
}

export function tickRow(label: string, get: () => boolean, set: (ticked: boolean) => void): HTMLElement {
  const input = html('input', { type: 'checkbox' });
  input.addEventListener('change', () => {
    if (!attempt(() => set(input.checked))) input.checked = get();
  });
  return row(
    label,
    live(input, () => {
      input.checked = get();
    }),
  );
}

export function tabs<Value extends string>(
  label: string,
  choices: Readonly<Record<Value, string>>,
  get: () => Value,
  set: (value: Value) => void,
): HTMLElement {
  const tab = (value: Value): HTMLElement => {
    const input = html('input', { type: 'radio', name: label });
    input.addEventListener('change', () => attempt(() => set(value)));
    live(input, () => {
      input.checked = get() === value;
    });
    return html('label', {}, input, choices[value]);
  };
  const values = Object.keys(choices) as Value[];
  return html('span', { class: 'tabs', role: 'radiogroup', 'aria-label': label }, ...values.map(tab));
}

export function section(title: string, ...children: Node[]): HTMLElement {
  return html('details', { open: '' }, html('summary', {}, title), html('div', { class: 'stack' }, ...children));
}
