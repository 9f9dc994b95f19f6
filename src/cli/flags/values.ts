import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { quote } from '../../base/printable.js';
import { parseQuantity, type Unit } from '../../base/quantity.js';

/** A parser for a flag whose value may carry a unit. */
export function quantity(flag: string, unit: Unit): (text: string) => number {
  return (text) => parseQuantity(flag, text, unit);
}

/** A parser for a flag whose value is a count. */
export function wholeNumber(flag: string): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text.trim())) return Number(text);
    throw new SegwaveError('invalid-argument', `${flag} must be a whole number, not ${quote(text)}`);
  };
}

/** `0x39`, `39H` or `57`. */
export function parseI2cAddress(text: string): number {
  const [, prefixed, suffixed, decimal] = /^(?:0x([\da-f]{1,2})|([\da-f]{1,2})h|(\d{1,3}))$/i.exec(text.trim()) ?? [];
  if (decimal ?? prefixed ?? suffixed) return decimal ? Number(decimal) : Number.parseInt(prefixed ?? suffixed, 16);
  throw new SegwaveError('invalid-argument', `--i2c-address must be a number such as 0x39, not ${quote(text)}`);
}

/** A parser for a flag that may be given many times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Adds what every command has: `--json`, and examples at the end of its help. */
export function withJsonAndExamples(command: Command, ...examples: string[]): Command {
  const heading = examples.length > 1 ? 'Examples' : 'Example';
  return command
    .option('--json', 'print one JSON document')
    .addHelpText('after', `\n${heading}:\n${examples.map((example) => `  segwave ${example}`).join('\n')}`);
}
