import type { ChipDefinition } from '../definition.js';

/**
 * The short chip file that replaces a built-in chip's provisional layouts, filled in with today's guess. It stays
 * provisional until someone who has seen the datasheet's figure says otherwise.
 */
export function correctionLines({ name, modes }: ChipDefinition): string[] {
  const commas = (items: readonly string[]): string[] => items.join(',\n').split('\n');
  const modeTexts = modes.map(({ duty, evidence, transfers }) => {
    if (evidence !== 'provisional') return `  { "duty": ${duty} }`;
    const rows = transfers.map(({ bits, dd }) => `    { "bits": ${JSON.stringify(bits)}, "dd": "${dd}" }`);
    return [`  { "duty": ${duty}, "evidence": "provisional", "transfers": [`, ...commas(rows), '  ] }'].join('\n');
  });
  return [`{ "version": 1, "extends": ${JSON.stringify(name.toLowerCase())}, "modes": [`, ...commas(modeTexts), '] }'];
}
