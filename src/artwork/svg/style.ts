import type { Element } from '@xmldom/xmldom';

/** The properties that bear on geometry. */
const INHERITED = [
  'fill',
  'fill-rule',
  'stroke',
  'stroke-width',
  'stroke-linecap',
  'font-size',
  'text-anchor',
] as const;
const OWN = ['display', 'transform', 'transform-origin', 'transform-box', 'clip-path', 'mask'] as const;
const PROPERTIES: readonly string[] = [...INHERITED, ...OWN];

export type Style = Readonly<Partial<Record<(typeof INHERITED)[number] | (typeof OWN)[number], string>>>;

function declarationsIn(text: string): Style {
  const declarations = text.replaceAll('!important', '').split(';');
  const pairs = declarations.map((declaration) => declaration.split(':', 2).map((half) => half.trim()));
  return Object.fromEntries(pairs.filter(([name, value]) => value && value !== 'inherit' && PROPERTIES.includes(name)));
}

/** The rules of a file's `<style>` elements that select by one tag, class or id, as drawing programs write them. */
export class StyleSheet {
  private readonly rules = new Map<string, Style>();

  add(css: string): void {
    const withoutComments = css.replace(/\/\*.*?(?:\*\/|$)/gs, '');
    for (const rule of withoutComments.split('}')) {
      const [selectors, body = ''] = rule.split('{');
      const style = declarationsIn(body);
      for (const selector of selectors.split(',').map((one) => one.trim()))
        this.rules.set(selector, { ...this.rules.get(selector), ...style });
    }
  }

  styleOf(element: Element, parent: Style): Style {
    const classes = element.getAttribute('class')?.split(/\s+/) ?? [];
    const selectors = [element.tagName, ...classes.map((name) => `.${name}`), `#${element.getAttribute('id')}`];
    const style: Record<string, string | undefined> = {};
    for (const name of INHERITED) style[name] = parent[name];
    for (const name of PROPERTIES) {
      const value = element.getAttribute(name)?.trim();
      if (value && value !== 'inherit') style[name] = value;
    }
    for (const selector of selectors) Object.assign(style, this.rules.get(selector));
    return Object.assign(style, declarationsIn(element.getAttribute('style') ?? ''));
  }
}
