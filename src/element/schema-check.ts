import { isObject } from '../base/kinds.js';
import { listChoices } from '../base/names.js';
import { quote } from '../base/printable.js';

/** As much of JSON Schema as the panel file's uses. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly anyOf?: readonly Schema[];
  readonly enum?: readonly (string | number)[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly pattern?: string;
  readonly items?: Schema;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | false;
}

export interface Fault {
  readonly path: readonly (string | number)[];
  readonly problem: string;
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'array') return Array.isArray(value);
  if (type === 'object') return isObject(value);
  return type === 'integer' ? Number.isInteger(value) : typeof value === type;
}

/** The first place where a value does not fit a schema. */
export function faultIn(value: unknown, schema: Schema, path: Fault['path'] = []): Fault | undefined {
  const { minimum = -Infinity, maximum = Infinity, pattern = '' } = schema;
  const expected = (what: string): Fault => ({ path, problem: `expected ${what}, not ${quote(value)}` });
  if (schema.anyOf) {
    const faults = schema.anyOf.flatMap((choice) => faultIn(value, choice, path) ?? []);
    // The choice that got furthest is the one that was meant.
    return faults.length < schema.anyOf.length ? undefined : faults.sort((a, b) => b.path.length - a.path.length)[0];
  }
  const types = [schema.type ?? []].flat();
  if (schema.enum?.includes(value as string) === false) return expected(listChoices(schema.enum));
  if (types.length > 0 && !types.some((type) => hasType(value, type))) return expected(listChoices(types));
  if (typeof value === 'number' && !(value >= minimum && value <= maximum)) return expected(`${minimum} to ${maximum}`);
  if (typeof value === 'string' && !new RegExp(pattern).test(value)) return expected(`a text like ${pattern}`);
  if (typeof value !== 'object' || value === null) return undefined;

  const { items, properties = {}, additionalProperties = {}, required = [] } = schema;
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const inner = items ?? (Object.hasOwn(properties, key) ? properties[key] : additionalProperties);
    const fault = inner ? faultIn(item, inner, [...path, key]) : { path: [...path, key], problem: 'unknown field' };
    if (fault) return fault;
  }
  const missing = required.find((key) => !(key in value));
  return missing === undefined ? undefined : { path: [...path, missing], problem: 'this field is missing' };
}
