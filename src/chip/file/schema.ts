import { z } from 'zod';
import { keepZodFromEval } from '../../base/zod-without-eval.js';
import { BUSES } from '../../bus/list.js';
import { FAMILIES } from '../families/list.js';

keepZodFromEval();

const MOST_PINS = 1024;

const text = z.string().min(1).max(400);
const bareHex = (byte: string): string => byte.replace(/^0x|h$/gi, '').toUpperCase();
const hexByte = z
  .string()
  // A JSON Schema pattern has no flags, so both cases are spelt out.
  .regex(/^(0[xX])?[\da-fA-F]{2}[hH]?$/, 'expected a byte in hexadecimal, such as "42"')
  .overwrite(bareHex);
const address = z
  .string()
  .regex(/^((0[xX])?[\da-fA-F]{2}[hH]?)?$/, 'expected a byte in hexadecimal, such as "42"')
  .overwrite(bareHex);
const bitName = z.string().regex(/^[A-Z][A-Z\d]*$/, 'expected a bit name in capitals, such as "SC"');
const bitList = z.string().min(1).max(2000);
const pin = z.int().min(1).max(MOST_PINS);
const ticks = z.int().min(1).max(1e9);
const positive = z.number().positive();
const range = z.tuple([positive, positive]).refine(([least, most]) => least <= most, 'expected the lower end first');
const pinStem = z.string().regex(/^[A-Z]{1,8}$/, 'expected capital letters, such as "SEG"');
const bit = z.literal([0, 1]);
const evidence = z.enum(['verified', 'inferred', 'provisional']);

function table<Value extends z.ZodType>(value: Value) {
  return z.strictObject({
    bits: bitList.describe('The column headings, such as "K0 K1" or "FC0..FC2".'),
    codes: z.record(z.string(), value).describe('The rows: one digit per bit, with X for either.'),
    otherwise: value.optional().describe('What the chip does with a code that is not listed.'),
  });
}

function choice<Value extends z.ZodType>(value: Value) {
  return z.union([value, table(value)]);
}

const modeSchema = z.strictObject({
  duty: z.int().min(1).max(32).describe('The number of commons; 1 is static drive.'),
  bias: choice(z.int().min(1).max(8)).describe('2 for 1/2 bias, 3 for 1/3, 1 for static drive.'),
  defaultBias: z.int().min(1).max(8).optional().describe('The bias when nothing asks for one.'),
  select: z.record(bitName, bit).optional().describe('The control bits that select this duty.'),
  commonPins: z.array(pin).max(32).optional().describe('SEG pins that serve as commons at this duty.'),
  reversedCommons: z.boolean().optional().describe('Whether D1 is on the last common, not on COM1.'),
  transfers: z
    .array(
      z.strictObject({
        bits: bitList.describe(
          'The bits before DD, in wire order: "D1..D42 0×3 SP KC0..KC2". 0×3 or 0*3 is three zeros, and * a bit that is ignored.',
        ),
        dd: z
          .string()
          .regex(/^[01]{0,8}$/, 'expected binary digits, such as "01"')
          .describe('DD, in wire order.'),
      }),
    )
    .max(256)
    .describe('Empty for a chip that takes commands.'),
  partialRefresh: z.boolean().optional().describe('Whether transfers of display data may be sent alone.'),
  shortRefresh: z.boolean().optional().describe('Whether transfers that hold no segment in use may be left out.'),
  shortTransfers: z.boolean().optional().describe('Whether the only transfer may leave out its first display bits.'),
  evidence,
  basis: text.optional().describe('What the evidence is.'),
  datasheetSection: text.optional().describe('The heading of the figure that would settle a provisional layout.'),
});

const clockSchema = z.strictObject({
  hz: positive,
  rangeHz: range,
  frameTicks: choice(ticks),
  external: z
    .strictObject({
      bit: bitName,
      rangeHz: range,
      pin: pin.optional(),
      slow: z.strictObject({ bit: bitName, hz: positive, ratio: positive }).optional(),
    })
    .optional(),
});

const keysSchema = z.strictObject({
  address: hexByte,
  sharedPins: z.array(pin).max(6).describe('The SEG pins that KS1, KS2… share.'),
  segmentLines: choice(z.int().min(0).max(6)),
  standby: choice(z.string().regex(/^[HL]{6}$/, 'expected six levels, such as "LLLLHH"')),
  inReset: z.string().regex(/^[HLX]{6}$/, 'expected six levels, such as "LLXXXH"'),
  disableBit: bitName.optional(),
  scanTicks: ticks,
  requestTicks: ticks,
  threeWire: z.strictObject({ address: hexByte, start: hexByte, stop: hexByte }).optional(),
});

const electricalSchema = z.strictObject({
  vddVolts: range,
  vlcdVolts: range,
  inputHigh: positive.max(1),
  comOhms: positive,
  segOhms: positive,
  pinBasis: z.enum(['worst-case', 'typical', 'assumed']).optional(),
  ladderOhms: positive,
  ladderBasis: z.enum(['typical', 'assumed']).optional(),
  biasPins: z.boolean().optional(),
  idleAmps: positive.max(1).optional(),
  staticIdleAmps: positive.max(1).optional(),
});

/** A whole definition. */
export const chipSchema = z.strictObject({
  name: z.string().min(1).max(60),
  aliases: z.array(text).max(20).optional(),
  family: z.enum(FAMILIES.map(({ name }) => name)).optional(),
  bus: z.enum(BUSES.map(({ name }) => name)).optional(),
  address: address.describe('The address for display and control data. Empty on a bus without addresses.'),
  otherAddresses: z.array(hexByte).max(16).optional().describe('Those that its address pins can give it instead.'),
  subaddresses: z.int().min(1).max(8).optional().describe('How many chips can share an address.'),
  timing: z
    .strictObject({
      fastestHz: positive,
      shortestPulseNs: positive,
      longestPulseNs: positive.optional(),
      lowSupply: z.strictObject({ belowVolts: positive, fastestHz: positive, shortestPulseNs: positive }).optional(),
    })
    .optional(),
  segmentPins: pin,
  pinNames: z.strictObject({ seg: pinStem, com: pinStem, first: z.literal([0, 1]) }).optional(),
  lowFirst: z.boolean().optional().describe("Whether each common's low phase comes before its high one."),
  commands: z
    .record(z.string().min(1).max(40), z.string().max(200))
    .optional()
    .describe('Each by name: "10 X E B M1 M0".'),
  usuallySet: z
    .array(bitName)
    .max(64)
    .optional()
    .describe('The control bits that are 1 unless an option says otherwise.'),
  modes: z.array(modeSchema).min(1).max(32),
  controlTables: z
    .strictObject({ evidence, basis: text.optional() })
    .optional()
    .describe('How far the meanings of the control bits can be trusted.'),
  clock: clockSchema,
  sleep: table(z.boolean()).optional(),
  segmentsOffBit: bitName.optional(),
  allOnBit: bitName.optional(),
  frameInversionBit: bitName.optional(),
  blinkAll: table(z.int().min(0).max(1e9)).optional().describe('The clock ticks in a blink of the whole glass, or 0.'),
  ports: table(z.int().min(0).max(64)).optional().describe('How many pins, from S1 up, are ports.'),
  extraPort: z
    .strictObject({
      name: bitName,
      pin,
      function: table(z.enum(['low', 'high', 'clock', 'segment'])),
      clockTicks: ticks,
    })
    .optional(),
  optionalPins: z
    .strictObject({ pins: z.array(pin).min(1).max(MOST_PINS), enableBit: bitName })
    .optional()
    .describe('SEG pins that are held low until a control bit is 1.'),
  driveFraction: table(positive.max(1)).optional().describe('The fraction of VLCD that reaches the glass.'),
  keys: keysSchema.optional(),
  blink: z.strictObject({ bits: bitList, periodTicks: table(ticks) }).optional(),
  pwm: z
    .strictObject({
      widths: z.array(bitList).min(1).max(16),
      periodTicks: table(ticks),
      channel: table(z.int().min(0)),
    })
    .optional(),
  reset: z.strictObject({
    pin: z.enum(['RES', 'INH']).optional(),
    vdetVolts: positive.optional(),
    sets: z.array(bitName).max(64).optional(),
  }),
  electrical: electricalSchema,
  assumed: z.array(text).max(50).optional(),
  notModelled: z.array(text).max(50).optional(),
});

const { shape } = chipSchema;

/** A chip file: a whole definition, or the differences from a built-in one. `null` takes a feature away. */
export const chipFileSchema = chipSchema.partial().extend({
  $schema: z.string().optional(),
  version: z.literal([1, 2]).optional(),
  extends: z.string().optional().describe('The built-in chip that supplies every field left out.'),
  modes: z
    .array(modeSchema.partial().required({ duty: true }))
    .min(1)
    .max(32)
    .optional(),
  clock: clockSchema.partial().extend({ external: clockSchema.shape.external.nullable() }).optional(),
  keys: keysSchema
    .partial()
    .extend({ disableBit: bitName.nullish(), threeWire: keysSchema.shape.threeWire.nullable() })
    .nullish(),
  electrical: electricalSchema.partial().optional(),
  sleep: shape.sleep.nullable(),
  segmentsOffBit: shape.segmentsOffBit.nullable(),
  allOnBit: shape.allOnBit.nullable(),
  frameInversionBit: shape.frameInversionBit.nullable(),
  ports: shape.ports.nullable(),
  extraPort: shape.extraPort.nullable(),
  optionalPins: shape.optionalPins.nullable(),
  driveFraction: shape.driveFraction.nullable(),
  blink: shape.blink.nullable(),
  blinkAll: shape.blinkAll.nullable(),
  otherAddresses: shape.otherAddresses.nullable(),
  subaddresses: shape.subaddresses.nullable(),
  pwm: shape.pwm.nullable(),
});
