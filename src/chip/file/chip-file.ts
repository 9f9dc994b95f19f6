import type { z } from 'zod';
import { checkShape } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { fieldName, readJsonFile } from '../../base/json-file.js';
import { isText } from '../../base/kinds.js';
import { printable } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { busOf } from '../../bus/list.js';
import { resolveChip } from '../built-in.js';
import { wordsOf } from '../control/table.js';
import type { ChipDefinition } from '../definition.js';
import { familyOf } from '../families/list.js';
import { findInconsistency } from './consistency.js';
import { chipFileSchema, chipSchema } from './schema.js';

type ChipFile = z.infer<typeof chipFileSchema>;

const NEWEST_VERSION = 2;
const VERSION_2_FIELDS = [
  ...(['controlTables', 'optionalPins', 'driveFraction', 'family', 'bus', 'timing', 'pinNames', 'lowFirst'] as const),
  ...(['usuallySet', 'allOnBit', 'frameInversionBit', 'blinkAll'] as const),
  ...(['commands', 'otherAddresses', 'subaddresses'] as const),
];
const UNSTATED = { evidence: 'provisional', basis: 'its chip file does not state the evidence' } as const;

/** Reads a chip file. `source` names it in errors. */
export function parseChip(content: string | Uint8Array, source = 'chip file'): ChipDefinition {
  checkShape("the file's name", source, isText(source), 'a text');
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
function versionFor(chip: ChipDefinition): number {
  const { electrical, modes } = chip;
  const { pinBasis, ladderBasis, biasPins, idleAmps, staticIdleAmps } = electrical;
  const newer = [pinBasis, ladderBasis, biasPins, idleAmps, staticIdleAmps];
  const ofModes = modes.flatMap((mode) => [
    mode.defaultBias,
    mode.reversedCommons,
    mode.shortRefresh,
    mode.shortTransfers,
    mode.datasheetSection,
  ]);
  const ignoresBits = modes.some(({ transfers }) => transfers.some(({ bits }) => wordsOf(bits).includes('*')));
  const fields = [...newer, ...ofModes, chip.reset.sets, ...VERSION_2_FIELDS.map((name) => chip[name])];
  return ignoresBits || fields.some((field) => field !== undefined) ? 2 : 1;
}

function overBase(file: ChipFile, base: ChipDefinition | undefined): object {
  const { $schema: _schema, version: _version, extends: _extends, ...fields } = file;
  const renamed = base !== undefined && file.name !== undefined && file.name !== base.name;
  // The pointer into the datasheet names the built-in chip.
  const ownModes = base?.modes.map(({ datasheetSection, ...mode }) =>
    datasheetSection && !renamed ? { ...mode, datasheetSection } : mode,
  );
  // What was known of the base's commands says nothing of new ones.
  const baseModes = file.commands ? ownModes?.map((mode) => ({ ...mode, ...UNSTATED })) : ownModes;
  const modes =
    file.modes?.map((mode) =>
      modeOverBase(mode, baseModes?.find(({ duty }) => duty === mode.duty) ?? newDuty(file, base)),
    ) ?? baseModes;
  const hasNoAddresses = file.bus !== undefined && busOf(file).addressClocks === 0;
  return merge(base, {
    ...fields,
    aliases: file.aliases ?? (file.name === undefined ? undefined : null),
    address: file.address ?? (hasNoAddresses ? '' : undefined),
    modes,
    controlTables: file.controlTables ?? inheritedGrade(file, base, renamed),
    clock: file.clock && merge(base?.clock, file.clock),
    keys: file.keys && merge(base?.keys, file.keys),
    electrical: file.electrical && merge(base?.electrical, file.electrical),
  });
}

function modeOverBase(mode: NonNullable<ChipFile['modes']>[number], base: object): object {
  // What was known of the base's layout says nothing of a new one.
  const newLayout = mode.transfers && { ...UNSTATED, datasheetSection: null, shortTransfers: null };
  const newGrade = mode.evidence && { basis: null };
  const newBias = mode.bias === undefined ? {} : { defaultBias: null };
  return merge(base, { ...newLayout, ...newGrade, ...newBias, ...mode });
}

/** What a duty has, where the base lacks it and the file does not say. A chip that takes commands has no fixed transfers. */
function newDuty(file: ChipFile, base: ChipDefinition | undefined): object {
  const first = base?.modes[0].bias;
  const takesCommands = (file.commands ?? base?.commands) !== undefined;
  return {
    bias: first && (familyOf(base ?? {}).biasForNewDuty?.(first) ?? first),
    ...(takesCommands && { transfers: [] }),
  };
}

/** A relative's tables are at best inferred, and the base's grade does not cover tables that the file replaces. */
function inheritedGrade(
  file: ChipFile,
  base: ChipDefinition | undefined,
  renamed: boolean,
): ChipDefinition['controlTables'] | null {
  const { sleep, ports, extraPort, driveFraction, blink, pwm, keys, clock, modes = [] } = file;
  const tables = [
    sleep,
    ports,
    extraPort,
    driveFraction,
    blink,
    pwm,
    keys?.segmentLines,
    keys?.standby,
    clock?.frameTicks,
    file.blinkAll,
    file.commands,
  ];
  if (tables.some(Boolean) || modes.some(({ bias }) => bias)) return null;
  return renamed ? { evidence: 'inferred', basis: `taken from the ${base?.name}` } : undefined;
}

/** `undefined` keeps the base's field, and `null` removes it. */
function merge(base: object | undefined, changes: object): object {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    Object.entries({ ...base, ...Object.fromEntries(given) }).filter(([, value]) => value !== null),
  );
}
