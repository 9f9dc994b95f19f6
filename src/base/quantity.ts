import { checkInteger, checkShape } from './checks.js';
import { clamp } from './clamp.js';
import { SegwaveError } from './errors.js';
import { isNumber, isText } from './kinds.js';
import { quote } from './printable.js';

export type Unit = 'V' | 'A' | 'Hz' | 'F' | 'Ω' | 's' | '°C' | '';

const UNIT_SPELLINGS: Record<Unit, RegExp> = {
  V: /v$/i,
  A: /a$/i,
  Hz: /hz$/i,
  F: /f$/i,
  Ω: /(Ω|Ω|ohms?|r)$/i,
  s: /s$/i,
  '°C': /°?c$/i,
  '': /$/,
};
const EXAMPLES: Record<Unit, string> = {
  V: '3.3 or 3.3V',
  A: '50uA',
  Hz: '100 or 38kHz',
  F: '47nF',
  Ω: '4.7k',
  s: '0.25 or 250ms',
  '°C': '25 or -10C',
  '': '12.5',
};
const EXPONENTS = new Map(Object.entries({ '': 0, p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, k: 3, K: 3, M: 6, G: 9 }));
const PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G'];
const UNPREFIXED = PREFIXES.indexOf('');

/** Reads a number with an optional SI prefix and unit, such as `3.3V`, `38kHz`, `47nF` or `4.7k`. An error names `what`. */
export function parseQuantity(what: string, text: string, unit: Unit): number {
  checkShape('the name', what, isText(what), 'a text');
  checkShape(what, text, isText(text), 'a text');
  checkShape('the unit', unit, isText(unit) && Object.hasOwn(EXAMPLES, unit), "V, A, Hz, F, Ω, s, °C or ''");
  const [, digits, power = '0', suffix = ''] =
    /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([+-]?\d+))?\s*(.*)$/i.exec(text.trim()) ?? [];
  const exponent = EXPONENTS.get(suffix.replace(UNIT_SPELLINGS[unit], ''));
  // Scaling in the decimal text keeps 47n equal to 47e-9.
  const value = exponent === undefined ? NaN : Number(`${digits}e${Number(power) + exponent}`);
  if (Number.isFinite(value)) return value;
  throw new SegwaveError('invalid-argument', `${what} must be a number such as ${EXAMPLES[unit]}, not ${quote(text)}`);
}

/** Writes a value with the SI prefix that suits it: `47 nF`, `1.25 ms`. */
export function formatQuantity(value: number, unit: Unit, significantDigits = 3): string {
  checkShape('the value', value, isNumber(value), 'a number');
  checkInteger('significantDigits', significantDigits, 1, 100);
  const rounded = Number(value.toPrecision(significantDigits));
  if (rounded === 0 || !Number.isFinite(rounded)) return `${rounded || 0} ${unit}`.trim();
  const thousands = Math.floor(Math.log10(Math.abs(rounded)) / 3 + 1e-9);
  const index = clamp(thousands + UNPREFIXED, 0, PREFIXES.length - 1);
  const scaled = Number((rounded / 1000 ** (index - UNPREFIXED)).toPrecision(significantDigits));
  return `${scaled} ${PREFIXES[index]}${unit}`.trim();
}

/** A duty or a bias as datasheets write it: `1/4` or `static`. */
export function fraction(denominator: number): string {
  return denominator === 1 ? 'static' : `1/${denominator}`;
}

/** `static`, or `1/4 duty, 1/3 bias`. */
export function describeDrive(duty: number, bias: number): string {
  return duty === 1 ? 'static' : `1/${duty} duty, 1/${bias} bias`;
}
