import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import * as z from 'zod';
import { messageOf, SegwaveError } from '../../base/errors.js';
import { readJsonFile } from '../../base/json-file.js';
import { printable } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { formatAnswer, readAnswer } from '../../mapping/answer.js';
import type { Survey } from '../../mapping/progress.js';
import { NEWEST_PANEL_VERSION, type PanelData, versionOfPanel } from '../../panel/file/panel-data.js';
import { ioError, outputFormat, readInput, writeWhole } from '../files.js';

export const MOST_MAPPED_CHIPS = 64;

const BOARD_SCHEMA = z.strictObject({
  chip: z.string().min(1),
  duty: z.int().min(1),
  bias: z.int().min(1),
  bits: z.record(z.string(), z.literal([0, 1])).optional(),
  i2cAddress: z
    .string()
    .regex(/^0x[\dA-F]{2}$/i, 'expected an address such as "0x39"')
    .optional(),
  subaddress: z.int().min(0).optional(),
});

const ANSWERS_SCHEMA = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal([1, NEWEST_PANEL_VERSION]).optional(),
  board: BOARD_SCHEMA,
  chipCount: z.int().min(1).max(MOST_MAPPED_CHIPS),
  /** The SHA-256 of the panel file as it was last written, which tells whether it has been edited. */
  panelHash: z.string().optional(),
  answers: z.array(z.tuple([z.string(), z.string()])),
});

/** How the chip is set up, in a panel file's words. */
export type MappedBoard = z.infer<typeof BOARD_SCHEMA>;

function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** JSON with a line for each cell, symbol or answer, which is how people would write it. */
function toJson(version: number, document: object): string {
  const inline = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  const block = (value: unknown, indent: string): string => {
    if (typeof value !== 'object' || value === null || indent.length > 2) return inline(value);
    const items = Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(
        ([key, item]) => `\n${indent}  ${Array.isArray(value) ? '' : `${inline(key)}: `}${block(item, `${indent}  `)}`,
      );
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    return `${open}${items.join(',')}${items.length > 0 ? `\n${indent}` : ''}${close}`;
  };
  return `${block({ version, ...document }, '')}\n`;
}

/** The panel file that `map` makes, and the answers that it keeps beside it. It replaces no file but its own. */
export class MapFiles {
  readonly answersPath: string;
  /** What an earlier run left. */
  readonly saved: z.infer<typeof ANSWERS_SCHEMA> | undefined;
  private panelHash: string | undefined;

  constructor(readonly panelPath: string) {
    outputFormat(panelPath, ['json']);
    try {
      accessSync(dirname(panelPath), constants.W_OK);
    } catch (error) {
      throw ioError('write', panelPath, error);
    }
    this.answersPath = panelPath.replace(/json$/i, 'answers.json');
    if (existsSync(this.answersPath))
      this.saved = readJsonFile(this.answersPath, readInput(this.answersPath), ANSWERS_SCHEMA, NEWEST_PANEL_VERSION);
    this.panelHash = this.saved?.panelHash;
    this.checkPanelIsOurs();
  }

  /** Gives the survey the answers of earlier runs. */
  restore(survey: Survey): void {
    for (const [index, [place, answer]] of (this.saved?.answers ?? []).entries()) {
      try {
        survey.record(survey.placeNamed(place), readAnswer(answer));
      } catch (error) {
        throw fileError(`${this.answersPath}, answers[${index}]`, messageOf(error));
      }
    }
  }

  saveAnswers(board: MappedBoard, chipCount: number, { steps }: Survey): void {
    const answers = steps.map(({ place, answer }) => [place.name, formatAnswer(answer)]);
    writeWhole(
      this.answersPath,
      toJson(versionOfPanel(board), { board, chipCount, panelHash: this.panelHash, answers }),
    );
  }

  /** Save the answers after this, so that the next run knows the file for its own. */
  savePanel(panel: PanelData): void {
    this.checkPanelIsOurs();
    const text = toJson(versionOfPanel(panel), panel);
    writeWhole(this.panelPath, text);
    this.panelHash = hashOf(text);
  }

  private checkPanelIsOurs(): void {
    if (!existsSync(this.panelPath) || hashOf(readInput(this.panelPath)) === this.panelHash) return;
    const problem = this.panelHash
      ? `has been edited since map wrote it; move it away, and map will make it again from ${this.answersPath}`
      : 'exists, and map did not write it; move it away, or choose another name with -o';
    throw new SegwaveError('io', printable(`${this.panelPath} ${problem}`));
  }
}
