import { SegwaveError } from './errors.js';
import { type Fields, isFunction, isObject, isText, optional } from './kinds.js';
import { listChoices } from './names.js';
import { quote } from './printable.js';

export function refuse(what: string, expected: string, value: unknown): never {
  throw new SegwaveError('invalid-argument', `${what} must be ${expected}, not ${quote(value)}`);
}

/** Returns `value` if it is a whole number from `least` to `most`. */
export function checkInteger(what: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  return refuse(what, `a whole number ${range}`, value);
}

/** Returns `value` if it is a finite number from `least` to `most`. */
export function checkNumber(what: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isFinite(value) && value >= least && value <= most) return value;
  return refuse(what, most === Infinity ? `a number of at least ${least}` : `a number from ${least} to ${most}`, value);
}

/** Returns `value` if it is a finite number above 0, and at most `most`. */
export function checkPositive(what: string, value: unknown, most = Infinity): number {
  if (typeof value === 'number' && Number.isFinite(value) && value > 0 && value <= most) return value;
  return refuse(what, most === Infinity ? 'a number above 0' : `a number above 0 and at most ${most}`, value);
}

export function checkFlag(what: string, value: unknown): void {
  if (typeof value !== 'boolean') refuse(what, 'true or false', value);
}

/** Refuses a value that does not have the `expected` shape, as one from plain JavaScript may not. */
export function checkShape(what: string, value: unknown, fits: boolean, expected: string): void {
  if (!fits) refuse(what, expected, value);
}

export function checkObject(what: string, value: unknown): void {
  if (!isObject(value)) refuse(what, 'an object', value);
}

/** Refuses an object that is not the `expected` thing, and names the first field that shows it. */
export function checkFields(what: string, value: unknown, expected: string, fields: Fields): void {
  if (!isObject(value)) refuse(what, expected, value);
  for (const name in fields) {
    if (fields[name](value[name])) continue;
    const fault = value[name] === undefined ? `with no ${name}` : `whose ${name} is ${quote(value[name])}`;
    throw new SegwaveError('invalid-argument', `${what} must be ${expected}, not an object ${fault}`);
  }
}

export function checkOptionalText(what: string, value: unknown): void {
  if (!optional(isText)(value)) refuse(what, 'a text', value);
}

export function checkCallback(what: string, value: unknown): void {
  if (!optional(isFunction)(value)) refuse(what, 'a function', value);
}

/** Refuses a misspelt option, which would otherwise be ignored without a word. */
export function checkOptionNames(options: unknown, names: readonly string[]): void {
  if (!isObject(options)) refuse('the options', 'an object', options);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new SegwaveError('unknown-name', `unknown option ${quote(unknown)}; choose ${listChoices(names)}`);
}
