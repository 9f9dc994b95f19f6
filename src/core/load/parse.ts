import * as z from 'zod';
import { checkShape } from '../../base/checks.js';
import { messageOf } from '../../base/errors.js';
import { readJsonFile } from '../../base/json-file.js';
import { isText } from '../../base/kinds.js';
import { parseQuantity, type Unit } from '../../base/quantity.js';
import { keepZodFromEval } from '../../base/zod-without-eval.js';
import { MAX_VOLTS } from '../glass.js';
import { checkMode, INVERSIONS, MAX_BIAS, MAX_DUTY, parseBias, parseDuty } from '../mode.js';
import { checkLoadSize, findMisfit, LOAD_RANGES, type LoadCase } from './load-case.js';

keepZodFromEval();

const NEWEST_VERSION = 2;
const EXAMPLES = { V: '5 or "3.3V"', Hz: '100 or "100Hz"', Ω: '4700 or "4.7k"', F: '4.7e-8 or "47nF"' };

/** A number in a range, or a text that `parse` turns into one. */
function numberOrText(
  expected: string,
  parse: (text: string) => number,
  allows: (value: number) => boolean,
): z.ZodType<number, number | string> {
  return z.union([z.number(), z.string()], expected).transform((given, context) => {
    try {
      const value = typeof given === 'string' ? parse(given) : given;
      if (allows(value)) return value;
    } catch {
      // What is expected is said below.
    }
    context.addIssue(expected);
    return z.NEVER;
  });
}

function quantity(unit: Unit & keyof typeof EXAMPLES, [least, most]: readonly [number, number]): z.ZodType<number> {
  return numberOrText(
    `expected ${least} to ${most} ${unit}, written like ${EXAMPLES[unit]}`,
    (text) => parseQuantity('', text, unit),
    (value) => value >= least && value <= most,
  );
}

function denominator(parse: (text: string) => number, most: number): z.ZodType<number> {
  return numberOrText(
    `expected 1 to ${most}, written like 4, "1/4" or "static"`,
    parse,
    (value) => Number.isInteger(value) && value >= 1 && value <= most,
  );
}

const cellValue = quantity('F', LOAD_RANGES.cellFarads);

const positive = z.number().positive();

const originSchema = z.strictObject({
  chip: z.string().optional(),
  // A chip's whole `electrical` may stand here, so other keys are passed over.
  electrical: z.object({
    comOhms: positive,
    segOhms: positive,
    ladderOhms: positive,
    vlcdVolts: z.tuple([positive, positive]).optional(),
    pinBasis: z.enum(['worst-case', 'typical', 'assumed']).optional(),
    ladderBasis: z.enum(['typical', 'assumed']).optional(),
    biasPins: z.boolean().optional(),
    idleAmps: positive.max(1).optional(),
    staticIdleAmps: positive.max(1).optional(),
  }),
  frameRatesHz: z.array(positive).min(1).max(64).optional(),
  assumed: z.array(z.enum(['size', 'capacitance'])).optional(),
});

/** The load-case file. `z.toJSONSchema` with `io: 'input'` makes a JSON Schema of it for editors. */
export const loadCaseSchema: z.ZodType<LoadCase> = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal([1, NEWEST_VERSION]).optional().describe('The format version.'),
    description: z.string().optional(),
    duty: denominator(parseDuty, MAX_DUTY).describe('The number of commons: 4, "1/4" or "static".'),
    bias: denominator(parseBias, MAX_BIAS).optional().describe('3 or "1/3". By default, the best for the duty.'),
    inversion: z.literal(INVERSIONS).optional().describe('When the polarity flips. The default is "line".'),
    lowFirst: z.boolean().optional().describe("Whether each common's low phase comes before its high one."),
    vlcd: quantity('V', [0.001, MAX_VOLTS]).describe('The LCD supply.'),
    frameHz: quantity('Hz', LOAD_RANGES.frameHz).describe('Whole DC-balanced cycles in a second.'),
    ladderOhms: quantity('Ω', LOAD_RANGES.ladderOhms).describe('Each resistor of the bias ladder.'),
    tapFarads: quantity('F', LOAD_RANGES.tapFarads).describe('From each inner tap of the ladder to ground.'),
    comOhms: quantity('Ω', LOAD_RANGES.comOhms).describe('Between a COM electrode and its level.'),
    segOhms: quantity('Ω', LOAD_RANGES.segOhms).describe('Between a SEG electrode and its level.'),
    strayFarads: quantity('F', LOAD_RANGES.strayFarads).describe('From each electrode to ground.'),
    on: z.array(z.string()).describe('A text per COM with a character per SEG: 1 lit, 0 unlit, - no segment.'),
    cellFarads: z
      .union([z.array(z.array(cellValue)), cellValue], 'expected one capacitance, or a list of them for each COM')
      .describe("Each cell's capacitance as [com][seg], or one value for all."),
    origin: originSchema.optional().describe('The chip, and which figures are assumed, as panelLoad gives them.'),
  })
  .transform(({ $schema, version, description, ...loadCase }, context): LoadCase => {
    try {
      checkMode(loadCase);
    } catch (error) {
      context.addIssue({ code: 'custom', path: ['bias'], message: messageOf(error) });
    }
    const misfit = findMisfit(loadCase);
    if (misfit) context.addIssue({ code: 'custom', path: [...misfit.path] as PropertyKey[], message: misfit.problem });
    return loadCase;
  })
  .meta({ title: 'segwave load case' });

/** Refuses tables that are too large before the schema goes through their cells. */
function checkTableSizes(file: unknown): unknown {
  const { on, cellFarads } = Object(file) as Record<string, unknown>;
  for (const table of [on, cellFarads]) {
    if (!Array.isArray(table)) continue;
    const widthOf = (row: unknown): number => (typeof row === 'string' || Array.isArray(row) ? row.length : 1);
    checkLoadSize(
      table.length,
      table.reduce((widest: number, row) => Math.max(widest, widthOf(row)), 1),
    );
  }
  return file;
}

/** Reads a load-case file. `source` is its name, for messages. */
export function parseLoadCase(content: string | Uint8Array, source = 'the load case'): LoadCase {
  checkShape("the file's name", source, isText(source), 'a text');
  return readJsonFile(source, content, z.preprocess(checkTableSizes, loadCaseSchema), NEWEST_VERSION);
}
