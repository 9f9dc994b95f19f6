type Attributes = Readonly<Record<string, string | number>>;
type Child = Node | string;

const COPIED_MS = 1200;

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  return document.querySelector(`#${id}`) as Kind;
}

function fill<Kind extends Element>(element: Kind, attributes: Attributes, children: readonly Child[]): Kind {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Strings become text nodes, so nothing from a user or a file is ever read as markup. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

const builtFrom = new WeakMap<Element, string>();

/** Builds an element's children from plain data, unless it has not changed: that would lose the focus or a selection. */
export function rebuild<Data>(element: Element, data: Data, build: (data: Data) => Child[]): void {
  const key = JSON.stringify(data);
  if (builtFrom.get(element) === key) return;
  builtFrom.set(element, key);
  element.replaceChildren(...build(data));
}

export function empty(element: Element): void {
  builtFrom.delete(element);
  element.replaceChildren();
}

export function setText(element: Element, text: string): void {
  rebuild(element, text, () => [text]);
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function showError(thrown: unknown): void {
  byId('error').hidden = false;
  byId('error p').textContent = messageOf(thrown);
}

export function clearError(): void {
  byId('error').hidden = true;
}

/** Whatever the action throws is shown to the user. */
export function onClick(id: string, action: () => unknown): void {
  byId(id).addEventListener('click', async () => {
    try {
      await action();
    } catch (error) {
      showError(error);
    }
  });
}

/** Copies a text, and has the button say so for a moment. `otherwise` is the advice where the browser cannot. */
export async function copyBy(button: Element, label: string, text: string, otherwise: string): Promise<void> {
  if (!navigator.clipboard) throw new Error(`the browser lets only an https or localhost page copy; ${otherwise}`);
  await navigator.clipboard.writeText(text);
  button.textContent = 'Copied';
  setTimeout(() => button.replaceChildren(label), COPIED_MS);
}

export function copyOnClick(id: string, text: () => string): void {
  const button = byId(id);
  const label = button.textContent;
  onClick(id, () => copyBy(button, label, text(), 'copy it by hand'));
}
