import { formatQuantity, parseQuantity } from 'segwave';

/** The units that take an SI prefix. */
const PREFIXED = ['V', 'Ω', 'F', 's'] as const;

export function writeValue(value: number, unit: string): string {
  const prefixed = PREFIXED.find((each) => each === unit);
  return prefixed ? formatQuantity(value, prefixed) : `${Number(value.toFixed(Math.abs(value) < 100 ? 1 : 0))} ${unit}`;
}

/** Reads a value as the command line does, with or without its unit: `3.3`, `47nF`, `4.7k`, `-10 °C`. */
export function readValue(what: string, text: string, unit: string): number {
  const known = unit === '°C' ? unit : PREFIXED.find((each) => each === unit);
  if (known) return parseQuantity(what, text.replace('−', '-'), known);
  const digits = text.replace(unit, '').trim();
  if (!/^(\d+\.?\d*|\.\d+)$/.test(digits)) throw new Error(`${what} must be a number of ${unit}, not "${text}"`);
  return Number(digits);
}
