import { DIGIT_ZERO, SPACE } from '../text.js';

const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
export const POINT = 46;
const LOWER_CASE = 32;
const LOWER_E = 101;
/** Those that a number holds exactly. */
export const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Reads numbers such as `-4.03e-04` straight from bytes, because strings would take most of the time. */
export class NumberScanner {
  /** The number that was read last. */
  readonly value = new Float64Array(1);
  private readonly otherPoint: number;

  constructor(delimiter: number) {
    this.otherPoint = delimiter === COMMA ? POINT : COMMA;
  }

  /** Returns where the number ends, or -1 if there is none that can be read this way. */
  scan(block: Uint8Array, start: number): number {
    let at = start;
    while (block[at] === SPACE) at++;
    const negative = block[at] === MINUS;
    if (negative || block[at] === PLUS) at++;
    const first = at;
    let point = -1;
    let digits = 0;
    for (; ; at++) {
      const digit = block[at] - DIGIT_ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (point < 0 && (block[at] === POINT || block[at] === this.otherPoint)) point = at;
      else break;
    }
    if (at - first <= (point < 0 ? 0 : 1) || at - first >= POWERS_OF_TEN.length) return -1;
    let power = point < 0 ? 0 : point + 1 - at;
    if ((block[at] | LOWER_CASE) === LOWER_E) {
      const sign = block[++at] === MINUS ? -1 : 1;
      if (sign < 0 || block[at] === PLUS) at++;
      const exponentStart = at;
      let exponent = 0;
      for (; block[at] >= DIGIT_ZERO && block[at] <= DIGIT_ZERO + 9; at++)
        exponent = exponent * 10 + block[at] - DIGIT_ZERO;
      power += sign * exponent;
      if (at === exponentStart || Math.abs(power) >= POWERS_OF_TEN.length) return -1;
    }
    const size = power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power];
    this.value[0] = negative ? -size : size;
    return at;
  }
}
