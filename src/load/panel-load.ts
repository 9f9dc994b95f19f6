import { checkFields, checkNumber, checkObject, checkPositive } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { isObject } from '../base/kinds.js';
import { counted, printable } from '../base/printable.js';
import { resolveChip } from '../chip/built-in.js';
import type { Setup } from '../chip/control/setup.js';
import { codeFor, valuesOf } from '../chip/control/table.js';
import type { ChipDefinition } from '../chip/definition.js';
import { DEFAULT_CHIP } from '../chip/families/list.js';
import { DEFAULT_VLCD } from '../core/glass.js';
import { checkLoadSize, type LoadCase } from '../core/load/load-case.js';
import { BARE_TAP_FARADS, type DriverFigures, type LoadOrigin } from '../core/load/origin.js';
import type { LoadStudy } from '../core/load/study.js';
import type { Inversion } from '../core/mode.js';
import { NO_CHIP_FRAME_HZ, wireWithoutChip } from '../display/no-chip.js';
import { placesByPins, type Wiring, wirePanel } from '../display/wiring.js';
import { checkPanel } from '../panel/check.js';
import type { Panel } from '../panel/panel.js';
import { segmentAreas } from '../panel/segments.js';

/** A panel's chip and physical size. */
export interface PanelLoadOptions {
  /** By default the panel's chip, or else the LC75857. */
  readonly chip?: string | ChipDefinition;
  readonly duty?: number;
  readonly bias?: number;
  /** `line` by default. On a chip that can choose, it decides the frame rate too. */
  readonly inversion?: Inversion;
  /** The width of the whole glass. By default, that at which a cell of the usual height is 20 mm high. */
  readonly widthMm?: number;
  /** The default, 1.5 nF, is that of a 6 µm gap with a relative permittivity of 10. */
  readonly faradsPerCm2?: number;
}

/** A panel as circuits. Each chip has its own ladder and COM pins, so each is a circuit of its own. */
export interface PanelLoad {
  /** One per chip, at 5 V, with the chip's own ladder, frame rate and pin resistances. */
  readonly cases: readonly LoadCase[];
  /** The index of the case with the most capacitance. */
  readonly heaviest: number;
  readonly chip: ChipDefinition;
  readonly wiring: Wiring;
  readonly widthMm: number;
  readonly heightMm: number;
  readonly faradsPerCm2: number;
}

const MM_PER_UNIT = 0.2;
const FARADS_PER_CM2 = 1.5e-9;
const MM2_PER_CM2 = 100;
const WIDEST_MM = 1e9;
/** An estimate for a pin and its track. */
const STRAY_FARADS = 10e-12;

/** Round figures for glass that is driven by analogue switches from a ladder of the user's own. */
const NO_CHIP_CIRCUIT: DriverFigures = {
  comOhms: 1000,
  segOhms: 1000,
  ladderOhms: 10_000,
  pinBasis: 'assumed',
  ladderBasis: 'assumed',
};

type NoChipOptions = Omit<PanelLoadOptions, 'chip'> & { readonly chip: null };
type AnyPanelLoad = Omit<PanelLoad, 'chip'> & { readonly chip: ChipDefinition | null };
type Drive = { wiring: Wiring; bias: number; frameHz: number; driver: LoadOrigin };

function driveOf(
  panel: Panel,
  chip: ChipDefinition | null,
  { duty, bias, inversion }: Pick<PanelLoadOptions, 'duty' | 'bias' | 'inversion'>,
): Drive {
  if (!chip) {
    const { wiring, mode } = wireWithoutChip(panel, { duty, bias });
    return { wiring, bias: mode.bias, frameHz: NO_CHIP_FRAME_HZ, driver: { electrical: NO_CHIP_CIRCUIT } };
  }
  const { wiring, setup } = wirePanel(panel, chip, { duty, bias, inversion });
  const driver = { chip: chip.name, electrical: chip.electrical, frameRatesHz: frameRatesOf(setup) };
  const frameHz = setup.clockHz / setup.settings.frameTicks;
  return { wiring, bias: setup.settings.bias, frameHz, driver };
}

/** The chip's frame rates at this duty and inversion. */
function frameRatesOf({ layout: { chip, mode }, control }: Setup): number[] {
  const { clock, frameInversionBit } = chip;
  const fixed = { ...mode.select, ...(frameInversionBit && { [frameInversionBit]: control[frameInversionBit] }) };
  return valuesOf(clock.frameTicks).flatMap((ticks) =>
    codeFor(clock.frameTicks, ticks, fixed) ? clock.hz / ticks : [],
  );
}

function assumedIn({ widthMm, faradsPerCm2 }: Omit<PanelLoadOptions, 'chip'>): LoadOrigin['assumed'] {
  const assumed: ('size' | 'capacitance')[] = [];
  if (widthMm === undefined) assumed.push('size');
  if (faradsPerCm2 === undefined) assumed.push('capacitance');
  return assumed;
}

/** With `chip: null`, the glass is driven at 100 Hz through 1 kΩ pins from a ladder of 10 kΩ resistors. */
export function panelLoad(panel: Panel, lit: ArrayLike<number>, options: NoChipOptions): AnyPanelLoad;
/** The circuits of a panel that shows `lit`, which holds a flag for each of its segments. */
export function panelLoad(panel: Panel, lit: ArrayLike<number>, options?: PanelLoadOptions): PanelLoad;
export function panelLoad(
  panel: Panel,
  lit: ArrayLike<number>,
  options: PanelLoadOptions | NoChipOptions = {},
): AnyPanelLoad {
  checkPanel(panel);
  checkObject('the options', options);
  if (lit?.length !== panel.segmentCount) {
    const wanted = counted(panel.segmentCount, 'value');
    throw new SegwaveError('invalid-argument', `a pattern for ${printable(panel.name)} must have ${wanted}`);
  }
  const chip = options.chip === null ? null : resolveChip(options.chip ?? panel.chip ?? DEFAULT_CHIP);
  const widthMm = checkPositive("the glass's width in mm", options.widthMm ?? panel.width * MM_PER_UNIT, WIDEST_MM);
  const faradsPerCm2 = checkNumber('the capacitance per cm² in F', options.faradsPerCm2 ?? FARADS_PER_CM2, 0, 1e-3);
  const { wiring, bias, frameHz, driver } = driveOf(panel, chip, options);
  const { comOhms, segOhms, ladderOhms } = driver.electrical;
  const origin = { ...driver, assumed: assumedIn(options) };
  const { duty, chipCount, pins } = wiring;
  const places = placesByPins(wiring);
  checkLoadSize(duty, Math.ceil(panel.segmentCount / duty));

  const mmPerUnit = widthMm / panel.width;
  const marks = new Array<string>(chipCount * pins.length * duty).fill('-');
  const farads = new Float64Array(marks.length);
  const chipFarads = new Float64Array(chipCount);
  segmentAreas(panel).forEach((area, segment) => {
    // Segments that share a wire are one load.
    const place = places[segment];
    const own = (area * mmPerUnit ** 2 * faradsPerCm2) / MM2_PER_CM2;
    if (marks[place] !== '1') marks[place] = lit[segment] ? '1' : '0';
    farads[place] += own;
    chipFarads[Math.floor(place / (pins.length * duty))] += own;
  });
  const cases = Array.from(chipFarads, (_, chipIndex): LoadCase => {
    const tableOf = <Value>(values: ArrayLike<Value>): Value[][] =>
      Array.from({ length: duty }, (_, com) =>
        pins.map((_, column) => values[(chipIndex * pins.length + column) * duty + com]),
      );
    return {
      ...{ duty, bias, vlcd: DEFAULT_VLCD, frameHz },
      ...{ ladderOhms, tapFarads: BARE_TAP_FARADS, comOhms, segOhms, strayFarads: STRAY_FARADS },
      ...(options.inversion && { inversion: options.inversion }),
      ...(chip?.lowFirst && { lowFirst: true }),
      on: tableOf(marks).map((row) => row.join('')),
      cellFarads: tableOf(farads),
      origin,
    };
  });
  const heaviest = chipFarads.reduce((best, sum, chipIndex) => (sum > chipFarads[best] ? chipIndex : best), 0);
  return { cases, heaviest, chip, wiring, widthMm, heightMm: panel.height * mmPerUnit, faradsPerCm2 };
}

/** The RMS volts of each of the panel's segments, from the cells' `rms` with the cases' columns side by side. */
export function segmentRms(load: Pick<PanelLoad, 'wiring'>, study: Pick<LoadStudy, 'rms'>): Float64Array {
  checkFields('the load', load, 'what panelLoad returns', { wiring: isObject });
  const { duty } = load.wiring;
  const hasEveryRow = (rows: unknown): boolean => Array.isArray(rows) && rows.length >= duty;
  checkFields('the study', study, "what studyLoad returns for the load's cases", { rms: hasEveryRow });
  return Float64Array.from(placesByPins(load.wiring), (place) => study.rms[place % duty][Math.floor(place / duty)]);
}
