import { checkShape } from '../../base/checks.js';
import { isText, listOf } from '../../base/kinds.js';
import { pickName } from '../../base/names.js';
import type { Field, Panel } from '../panel.js';
import { signOf } from '../sign.js';

/** Every segment that a field's text can light: its cells, the marks after them, its sign and its prefixes. */
export function segmentsOfField(panel: Panel, field: Field): number[] {
  const segments: number[] = [];
  for (const index of field.cells) {
    const { face, firstSegment } = panel.cells[index];
    for (let bar = 0; bar < face.bars.length; bar++) segments.push(firstSegment + bar);
  }
  const marks = panel.symbols.filter(({ mark }) => mark !== undefined);
  const cells = new Set(marks.length > 0 ? field.cells : []);
  for (const { mark, segment } of marks) if (mark && cells.has(mark.afterCell)) segments.push(segment);
  for (const { segment } of field.prefixes ?? []) segments.push(segment);
  const sign = signOf(panel, field);
  if (sign !== undefined) segments.push(sign);
  return segments;
}

/** The segments of the symbols, levels and fields of these names. A battery's case and its level may share a name. */
export function segmentsNamed(panel: Panel, given: string | readonly string[]): number[] {
  const names = typeof given === 'string' ? [given] : given;
  checkShape('what blinks', given, listOf(isText)(names), 'the name of a symbol, level or field, or a list of them');
  const { symbols, levels = [], fields } = panel;
  const choices = [...new Set([...symbols, ...levels, ...fields].map(({ name }) => name))];
  return names.flatMap((one) => {
    const found = pickName('symbol, level or field', one, choices);
    const isIt = ({ name }: { name: string }): boolean => name === found;
    return [
      ...symbols.filter(isIt).map(({ segment }) => segment),
      ...levels.filter(isIt).flatMap(({ segments }) => segments),
      ...fields.filter(isIt).flatMap((field) => segmentsOfField(panel, field)),
    ];
  });
}
