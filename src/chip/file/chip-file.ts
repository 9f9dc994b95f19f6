import type { z } from 'zod';
import { SegwaveError } from '../../base/errors.js';
import { fieldName, readJsonFile } from '../../base/json-file.js';
import { printable } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { resolveChip } from '../built-in.js';
import type { ChipDefinition } from '../families/lc758xx/definition.js';
import { findInconsistency } from './consistency.js';
import { chipFileSchema, chipSchema } from './schema.js';

type ChipFile = z.infer<typeof chipFileSchema>;

const NEWEST_VERSION = 2;
const UNSTATED = { evidence: 'provisional', basis: 'its chip file does not state the evidence' };

/** Reads a chip file. `source` names it in errors. */
export function parseChip(content: string | Uint8Array, source = 'chip file'): ChipDefinition {
  const file = readJsonFile(source, content, chipFileSchema, NEWEST_VERSION);
  try {
    const merged = chipSchema.safeParse(
      overBase(file, file.extends === undefined ? undefined : resolveChip(file.extends)),
    );
    if (!merged.success) {
      const advice = file.extends === undefined ? '; give it, or name a built-in chip in "extends"' : '';
      throw new SegwaveError(
        'invalid-file',
        `${fieldName(merged.error.issues[0].path)}: this field is missing${advice}`,
      );
    }
    const problem = findInconsistency(merged.data);
    if (problem) throw new SegwaveError('invalid-file', problem);
    return merged.data;
  } catch (error) {
    throw error instanceof SegwaveError ? fileError(source, printable(error.message)) : error;
  }
}

/** A definition as a chip file that stands alone. */
export function formatChip(chip: ChipDefinition): string {
  return `${JSON.stringify({ version: versionFor(chip), ...chip }, null, 2)}\n`;
}

/** The oldest format version that has all of a chip's fields. */
function versionFor({ electrical }: ChipDefinition): number {
  const { pinBasis, ladderBasis, biasPins, idleAmps, staticIdleAmps } = electrical;
  const newer = [pinBasis, ladderBasis, biasPins, idleAmps, staticIdleAmps];
  return newer.some((field) => field !== undefined) ? 2 : 1;
}

function overBase(file: ChipFile, base: ChipDefinition | undefined): object {
  const { $schema: _schema, version: _version, extends: _extends, ...fields } = file;
  const modes = file.modes?.map((mode) => {
    // The base's evidence is no evidence for a new layout.
    const { basis, ...inherited } = base?.modes.find(({ duty }) => duty === mode.duty) ?? {
      basis: undefined,
      bias: base?.modes[0].bias,
    };
    const evidence = mode.evidence ? {} : mode.transfers ? UNSTATED : { basis };
    return { ...inherited, ...evidence, ...mode };
  });
  return merge(base, {
    ...fields,
    aliases: file.aliases ?? (file.name === undefined ? undefined : null),
    modes,
    clock: file.clock && merge(base?.clock, file.clock),
    keys: file.keys && merge(base?.keys, file.keys),
    electrical: file.electrical && merge(base?.electrical, file.electrical),
  });
}

/** `undefined` keeps the base's field, and `null` removes it. */
function merge(base: object | undefined, changes: object): object {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    Object.entries({ ...base, ...Object.fromEntries(given) }).filter(([, value]) => value !== null),
  );
}
