/** Says whether a value from plain JavaScript is of the kind that our types promise. */
export type KindTest = (value: unknown) => boolean;
export type Fields = Readonly<Record<string, KindTest>>;

export const isText: KindTest = (value) => typeof value === 'string';
export const isNumber: KindTest = (value) => typeof value === 'number';
export const isFunction: KindTest = (value) => typeof value === 'function';

/** A list or a promise is an object too, but never the one that was meant. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise);
}

/** A typed array, or a list that begins with a number. It may have a million entries, so the rest are not looked at. */
export function isNumbers(value: unknown): boolean {
  return ArrayBuffer.isView(value) || (Array.isArray(value) && (value.length === 0 || isNumber(value[0])));
}

export function optional(test: KindTest): KindTest {
  return (value) => value === undefined || value === null || test(value);
}

export function listOf(test: KindTest): KindTest {
  return (value) => Array.isArray(value) && value.every((item) => test(item));
}

export function objectWith(fields: Fields): KindTest {
  const entries = Object.entries(fields);
  return (value) => isObject(value) && entries.every(([name, test]) => test(value[name]));
}
