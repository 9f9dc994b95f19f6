import { resolveChip } from './built-in.js';
import { codeFor, valuesOf } from './control/table.js';
import type { ChipDefinition, Choice, ExtraPortFunction } from './definition.js';
import { layoutFor, layoutsOf } from './families/list.js';
import { keyCounts, ratesHz } from './features.js';

/** The values that a chip takes for its options, for building a menu. Numbers ascend; a missing feature has none. */
export interface ChipChoices {
  readonly duty: readonly number[];
  readonly bias: readonly number[];
  /** Rates are for the chip's own oscillator at its typical frequency. */
  readonly frameHz: readonly number[];
  readonly sleep: boolean;
  readonly segmentsOff: boolean;
  /** The lengths that `ports` may have. */
  readonly portCounts: readonly number[];
  readonly extraPort: readonly ExtraPortFunction[];
  readonly keys: readonly (number | false)[];
  readonly blinkHz: readonly number[];
  readonly pwmChannels: number;
  readonly pwmHz: readonly number[];
}

function ascending(values: readonly number[]): number[] {
  return values.toSorted((a, b) => a - b);
}

/** What a chip offers at a duty, by default its highest. */
export function chipChoices(chip: string | ChipDefinition, duty?: number): ChipChoices {
  const definition = resolveChip(chip);
  const { clock, ports, extraPort, keys, blink, pwm } = definition;
  const rates = (periodTicks: Choice<number> | undefined): number[] =>
    periodTicks === undefined ? [] : ascending(ratesHz(definition, periodTicks));
  const { mode } = layoutFor(definition, duty);
  // On some chips the duty decides the frame rate.
  const frameTicks = valuesOf(clock.frameTicks).filter((ticks) => codeFor(clock.frameTicks, ticks, mode.select ?? {}));
  return {
    duty: ascending(layoutsOf(definition).map((layout) => layout.duty)),
    bias: ascending(valuesOf(mode.bias)),
    frameHz: ascending(frameTicks.map((ticks) => clock.hz / ticks)),
    sleep: definition.sleep !== undefined,
    segmentsOff: definition.segmentsOffBit !== undefined,
    portCounts: ports ? ascending(valuesOf(ports)) : [],
    extraPort: extraPort ? valuesOf(extraPort.function) : [],
    keys: [...(keys?.disableBit ? [false as const] : []), ...ascending(keys ? keyCounts(keys) : [])],
    blinkHz: rates(blink?.periodTicks ?? definition.blinkAll),
    pwmChannels: pwm?.widths.length ?? 0,
    pwmHz: rates(pwm?.periodTicks),
  };
}
