import { listChoices } from '../base/names.js';
import { comName, segName } from '../base/pin-names.js';
import { describeDrive, formatQuantity, fraction } from '../base/quantity.js';
import { busOf, DEFAULT_BUS } from '../bus/list.js';
import { mostPorts, pinName } from './control/settings.js';
import type { Setup } from './control/setup.js';
import { valuesOf } from './control/table.js';
import type { ChipDefinition, Choice, Range } from './definition.js';
import { keyCounts, ratesHz } from './features.js';
import type { Layout } from './layout.js';

/** `1/4 duty, 1/3 or 1/2 bias`. */
export function describeLayout({ duty, mode }: Layout): string {
  return duty === 1 ? 'static' : `${fraction(duty)} duty, ${listChoices(valuesOf(mode.bias).map(fraction))} bias`;
}

/** What a chip can do, as labelled lines for people. */
export function describeFeatures(chip: ChipDefinition): [label: string, text: string][] {
  const { clock, keys, blink, pwm, extraPort, reset, electrical, driveFraction, optionalPins, controlTables } = chip;
  const rates = (ticks: Choice<number>): string => {
    const hz = ratesHz(chip, ticks).map((rate) => Number(rate.toPrecision(3)));
    return `${listChoices(hz.sort((a, b) => a - b))} Hz`;
  };
  const span = ([least, most]: Range, unit: 'V' | 'Hz'): string =>
    `${formatQuantity(least, unit)} to ${formatQuantity(most, unit)}`;
  const shared = Array.from({ length: chip.segmentPins }, (_, index) => pinName(chip, index + 1)).filter((name) =>
    /^[^S].*\/|OSCI/.test(name),
  );
  const commons = Math.max(...chip.modes.map(({ duty }) => duty));
  const comRange = chip.pinNames ? `, ${comName(chip, 1)} to ${comName(chip, commons)}` : '';
  const resets = [
    reset.pin && `the ${reset.pin} pin`,
    reset.vdetVolts && `VDET at ${reset.vdetVolts} V, until a whole refresh`,
  ];
  const features: Record<string, string | undefined> = {
    ...describeLink(chip),
    Pins: `${segName(chip, 1)} to ${segName(chip, chip.segmentPins)}${comRange}${shared.length > 0 ? `, of which ${listChoices(shared, 'and')} ${shared.length > 1 ? 'are' : 'is'} shared` : ''}`,
    Clock: `${formatQuantity(clock.hz, 'Hz')} (${span(clock.rangeHz, 'Hz')})${clock.external ? `, or external (${span(clock.external.rangeHz, 'Hz')})` : ''}`,
    'Frame rate': rates(clock.frameTicks),
    Keys:
      keys &&
      `${listChoices(keyCounts(keys))}; scan ${keys.scanTicks} ticks, request after ${keys.requestTicks}${keys.threeWire ? '; 3-wire bus' : ''}`,
    Ports: chip.ports && `${listChoices(valuesOf(chip.ports).sort((a, b) => a - b))}, on S1 to S${mostPorts(chip)}`,
    [extraPort?.name ?? 'Extra port']: extraPort && listChoices(valuesOf(extraPort.function)),
    Blink:
      (blink && `per pin, at ${rates(blink.periodTicks)}`) ??
      (chip.blinkAll && `the whole glass, at ${rates(chip.blinkAll)}`),
    'All on': chip.allOnBit && `with ${chip.allOnBit} = 1`,
    Inversion: chip.frameInversionBit && `line, or frame with ${chip.frameInversionBit} = 1`,
    PWM: pwm && `${pwm.widths.length} channels, at ${rates(pwm.periodTicks)}`,
    Contrast:
      driveFraction &&
      `${listChoices(
        valuesOf(driveFraction)
          .sort((a, b) => b - a)
          .map((part) => Math.round(part * 100)),
      )} % of VLCD, by ${driveFraction.bits}`,
    'Held low':
      optionalPins &&
      `${listChoices(
        optionalPins.pins.map((pin) => `S${pin}`),
        'and',
      )}, until ${optionalPins.enableBit} = 1`,
    'Sent as 1': chip.usuallySet?.join(' '),
    Reset: resets.filter(Boolean).join('; '),
    Supply: `VDD ${span(electrical.vddVolts, 'V')}; VLCD ${span(electrical.vlcdVolts, 'V')}; inputs are high from ${electrical.inputHigh} VDD`,
    'Control tables': controlTables
      ? [controlTables.evidence, controlTables.basis].filter(Boolean).join(': ')
      : 'not graded',
    Assumed: chip.assumed?.join('; '),
    'Not modelled': chip.notModelled?.join('; '),
  };
  return Object.entries(features).filter((feature): feature is [string, string] => Boolean(feature[1]));
}

/** How a controller reaches the chip. */
function describeLink(chip: ChipDefinition): Record<string, string | undefined> {
  const { address, otherAddresses = [], subaddresses, keys, timing } = chip;
  const bus = busOf(chip);
  if (bus === DEFAULT_BUS) return { Address: `${address}H${keys ? `; keys ${keys.address}H` : ''}` };
  const lines = listChoices(
    bus.lines.map(({ name }) => name),
    'and',
  );
  const addresses = listChoices([address, ...otherAddresses].map((hex) => `0x${hex}`));
  const { lowSupply } = timing ?? {};
  const slower = lowSupply ? ` (${formatQuantity(lowSupply.fastestHz, 'Hz')} under ${lowSupply.belowVolts} V)` : '';
  return {
    Bus: `${bus.title}, on ${lines}${timing ? `, at up to ${formatQuantity(timing.fastestHz, 'Hz')}${slower}` : ''}`,
    Address: address && `${addresses}${subaddresses ? `, each with subaddresses 0 to ${subaddresses - 1}` : ''}`,
  };
}

/** The names of the control bits that are 1. */
export function bitsAtOne({ layout, control }: Pick<Setup, 'layout' | 'control'>): string[] {
  return layout.controlNames.filter((name) => control[name] === 1);
}

/** `LC75857, 1/4 duty, 1/3 bias, 49.5 Hz, K1 = 1; inferred layout`. */
export function describeSetup({ layout, settings, control, clockHz }: Setup): string {
  const drive = describeDrive(layout.duty, settings.bias);
  const setBits = bitsAtOne({ layout, control }).map((name) => `${name}=1`);
  const frameRate = formatQuantity(clockHz / settings.frameTicks, 'Hz');
  return `${[layout.chip.name, drive, frameRate, setBits.join(' ')].filter(Boolean).join(', ')} (${layout.mode.evidence} layout)`;
}
