import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { formatPanel } from '../../panel/file/format.js';
import type { PanelData } from '../../panel/file/panel-data.js';
import { outputFormat, readInput, writeWhole } from '../files.js';

// A learnt panel's credit holds a hash of the rest, so that a run with more rows may replace it unless it was edited.
const CREDIT = 'segwave map, check ';
const CHECK = new RegExp(`(?<="${CREDIT})[\\da-f]*(?=")`);

function withCheck(text: string): string {
  const hash = createHash('sha256').update(text.replace(CHECK, '')).digest('hex');
  return text.replace(CHECK, hash.slice(0, 8));
}

export function checkReplaceable(path: string): void {
  outputFormat(path, ['json']);
  if (!existsSync(path)) return;
  const text = new TextDecoder().decode(readInput(path));
  if (CHECK.test(text) && withCheck(text) === text) return;
  const problem = CHECK.test(text) ? 'has been edited since map wrote it' : 'exists, and was not learnt from a capture';
  throw new SegwaveError('io', printable(`${path} ${problem}; move it away, or choose another name with -o`));
}

export function writeLearned(path: string, data: PanelData): void {
  checkReplaceable(path);
  writeWhole(path, withCheck(formatPanel({ ...data, credit: CREDIT })));
}
