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
