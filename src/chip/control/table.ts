import type { Choice, ControlBits, ControlTable } from '../definition.js';

const expansions = new Map<string, readonly string[]>();
const MOST_EXPANSIONS_KEPT = 1024;

/** Splits a run such as `FC0..FC2` into its stem and its first and last numbers. */
export function parseRun(word: string): { stem: string; first: number; last: number } | undefined {
  const match = /^([A-Z]+)(\d{1,4})\.\.\1(\d{1,4})$/.exec(word);
  return match ? { stem: match[1], first: Number(match[2]), last: Number(match[3]) } : undefined;
}

export function wordsOf(list: string): string[] {
  return list
    .toUpperCase()
    .split(/[\s,]+/)
    .filter(Boolean);
}

/** The names in a list such as `SP KC0..KC2`. */
export function bitNames(list: string): readonly string[] {
  let names = expansions.get(list);
  if (!names) {
    names = wordsOf(list).flatMap((word) => {
      const run = parseRun(word);
      if (!run) return word;
      const step = run.last < run.first ? -1 : 1;
      return Array.from(
        { length: Math.abs(run.last - run.first) + 1 },
        (_, index) => `${run.stem}${run.first + step * index}`,
      );
    });
    if (expansions.size >= MOST_EXPANSIONS_KEPT) expansions.clear();
    expansions.set(list, names);
  }
  return names;
}

export function isTable<Value>(choice: Choice<Value>): choice is ControlTable<Value> {
  return typeof choice === 'object';
}

/** The same table for one of several ports: `P#A` becomes `P3A`. */
export function tableForPort<Value>(table: ControlTable<Value>, port: number): ControlTable<Value> {
  return { ...table, bits: table.bits.replaceAll('#', String(port)) };
}

/** The value that the control bits choose, or `undefined` for a code that the table does not list. */
export function lookUp<Value>(choice: Choice<Value>, control: ControlBits): Value | undefined {
  if (!isTable(choice)) return choice;
  const names = bitNames(choice.bits);
  for (const code in choice.codes) {
    if (names.every((name, index) => code[index] === 'X' || Number(code[index]) === control[name]))
      return choice.codes[code];
  }
  return undefined;
}

/** Each code with its value, lowest code first. A fixed value has the empty code. */
export function rowsOf<Value>(choice: Choice<Value>): [code: string, value: Value][] {
  return isTable(choice) ? Object.entries(choice.codes).sort(([a], [b]) => (a < b ? -1 : 1)) : [['', choice]];
}

export function valuesOf<Value>(choice: Choice<Value>): Value[] {
  return [...new Set(rowsOf(choice).map(([, value]) => value))];
}

/** The bits of the lowest code that gives `value` and agrees with `fixed`, if there is one. */
export function codeFor<Value>(choice: Choice<Value>, value: Value, fixed: ControlBits): ControlBits | undefined {
  const names = isTable(choice) ? bitNames(choice.bits) : [];
  for (const [code, candidate] of rowsOf(choice)) {
    const bits = names.flatMap((name, index) =>
      code[index] === 'X' ? [] : [[name, Number(code[index])] as [string, 0 | 1]],
    );
    if (candidate === value && bits.every(([name, bit]) => (fixed[name] ?? bit) === bit))
      return Object.fromEntries(bits);
  }
  return undefined;
}
