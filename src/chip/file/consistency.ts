import { fraction } from '../../base/quantity.js';
import { lineOf } from '../../bus/bus.js';
import { busOf } from '../../bus/list.js';
import { mostPorts } from '../control/settings.js';
import { bitNames, isTable, tableForPort, valuesOf } from '../control/table.js';
import type { ChipDefinition, Choice } from '../definition.js';
import { familyOf, layoutsOf } from '../families/list.js';
import type { Layout } from '../layout.js';

/** The first way in which the parts of a definition disagree, as `field: problem`. */
export function findInconsistency(chip: ChipDefinition): string | undefined {
  const [misfit] = [...addressProblems(chip), ...familyOf(chip).problemsOf(chip)];
  const layouts = layoutsOf(chip);
  const problems = [
    ...layouts.flatMap((layout) => [...modeProblems(layout, layouts), ...bitProblems(layout)]),
    ...pinProblems(chip),
  ];
  return misfit ?? problems[0];
}

function* addressProblems(chip: ChipDefinition): Iterable<string> {
  const bus = busOf(chip);
  const addresses = [chip.address, ...(chip.otherAddresses ?? [])];
  if (bus.addressClocks === 0 && addresses.some(Boolean)) yield `address: ${bus.title} has no addresses; write ""`;
  if (bus.addressClocks > 0 && chip.address === '') yield `address: a chip on ${bus.title} needs one, such as "42"`;
  if (bus.acknowledges && addresses.some((hex) => Number.parseInt(hex, 16) > 0x7f))
    yield 'address: write the 7-bit address, without the bit for reading or writing';
  if (lineOf(bus, 'select') && (chip.otherAddresses || chip.subaddresses))
    yield `otherAddresses, subaddresses: on ${bus.title}, a select line tells chips apart`;
}

function* modeProblems({ mode, duty }: Layout, layouts: readonly Layout[]): Iterable<string> {
  const place = `modes, ${fraction(duty)} duty`;
  if (valuesOf(mode.bias).some((bias) => (bias === 1) !== (duty === 1)))
    yield `${place}: static duty and static bias (1) go together`;
  if (mode.defaultBias !== undefined && !valuesOf(mode.bias).includes(mode.defaultBias))
    yield `${place}: defaultBias is ${mode.defaultBias}, which "bias" does not offer`;
  if (layouts.some((other) => other.mode !== mode && other.duty === duty)) yield `${place}: it is given twice`;
}

function* bitProblems({ chip, mode, controlNames }: Layout): Iterable<string> {
  const { clock, keys, blink, pwm } = chip;
  const tables: Record<string, Choice<number | string | boolean> | undefined> = {
    'modes, bias': mode.bias,
    'clock.frameTicks': clock.frameTicks,
    sleep: chip.sleep,
    blinkAll: chip.blinkAll,
    ports: chip.ports,
    driveFraction: chip.driveFraction,
    'extraPort.function': chip.extraPort?.function,
    'keys.segmentLines': keys?.segmentLines,
    'keys.standby': keys?.standby,
    'blink.periodTicks': blink?.periodTicks,
    'pwm.periodTicks': pwm?.periodTicks,
  };
  for (let port = 1; pwm && port <= mostPorts(chip); port++)
    tables[`pwm.channel, port ${port}`] = tableForPort(pwm.channel, port);
  const lists: Record<string, string | undefined> = {
    'modes, select': Object.keys(mode.select ?? {}).join(' '),
    segmentsOffBit: chip.segmentsOffBit,
    allOnBit: chip.allOnBit,
    frameInversionBit: chip.frameInversionBit,
    usuallySet: chip.usuallySet?.join(' '),
    'reset.sets': chip.reset.sets?.join(' '),
    'optionalPins.enableBit': chip.optionalPins?.enableBit,
    'clock.external.bit': clock.external?.bit,
    'clock.external.slow.bit': clock.external?.slow?.bit,
    'keys.disableBit': keys?.disableBit,
    'blink.bits': blink?.bits,
    'pwm.widths': pwm?.widths.join(' '),
  };
  for (const [field, table] of Object.entries(tables)) {
    if (table === undefined || !isTable(table)) continue;
    lists[field] = table.bits;
    const width = bitNames(table.bits).length;
    const codes = Object.keys(table.codes);
    const misfit = codes.find((code) => code.length !== width || /[^01X]/.test(code));
    if (codes.length === 0) yield `${field}: the table has no codes`;
    if (misfit !== undefined)
      yield `${field}: the code "${misfit}" must have a 0, 1 or X for each of its ${width} bits`;
  }
  for (const [field, list] of Object.entries(lists)) {
    const missing = bitNames(list ?? '').find((name) => !controlNames.includes(name));
    if (missing)
      yield `${field}: no ${chip.commands ? 'command' : `transfer at ${fraction(mode.duty)} duty`} carries the bit ${missing}`;
  }
}

function* pinProblems(chip: ChipDefinition): Iterable<string> {
  const { keys, pwm, segmentPins } = chip;
  const pins = {
    commonPins: chip.modes.flatMap(({ commonPins }) => commonPins ?? []),
    'keys.sharedPins': keys?.sharedPins ?? [],
    'optionalPins.pins': chip.optionalPins?.pins ?? [],
    'extraPort.pin': [chip.extraPort?.pin ?? 0],
    'clock.external.pin': [chip.clock.external?.pin ?? 0],
    ports: [mostPorts(chip)],
  };
  for (const [field, numbers] of Object.entries(pins)) {
    if (Math.max(...numbers) > segmentPins)
      yield `${field}: there is no pin S${Math.max(...numbers)}; segmentPins is ${segmentPins}`;
  }
  if (keys && Math.max(...valuesOf(keys.segmentLines)) > keys.sharedPins.length)
    yield 'keys.segmentLines: more lines than sharedPins lists';
  if (keys && keys.requestTicks < 2 * keys.scanTicks) yield 'keys.requestTicks: it must leave time for two scans';
  if (keys?.address === chip.address) yield 'keys.address: it must differ from address';
  if (pwm && Math.max(...valuesOf(pwm.channel)) > pwm.widths.length)
    yield 'pwm.channel: more channels than widths lists';
  if (pwm?.widths.some((bits) => bitNames(bits).length > 16)) yield 'pwm.widths: a channel may have at most 16 bits';
}
