import { clamp } from '../../base/clamp.js';
import { formatQuantity, fraction } from '../../base/quantity.js';
import { type Contrast, darknessCurve } from '../../core/contrast.js';
import { glassAt, glassName, ROOM_TEMPERATURE_C } from '../../core/glass.js';
import { describeMode, rmsFractions } from '../../core/mode.js';
import { formatVlcdRange } from '../../core/vlcd-range.js';
import { headedTable, textTable } from '../formats/table.js';
import { type Ink, paint, type TerminalStyle } from '../formats/terminal.js';

const GAUGE_WIDTH = 64;

function volts(value: number): string {
  return `${value.toFixed(3)} V`;
}

/** The supply, the glass and its temperature. */
export function describeConditions({ vlcd, glass, temperatureC }: Contrast): string {
  const name = glassName(glass);
  const illustrative = name === 'custom' ? '' : ' (illustrative)';
  const drift = `, drifting ${Number((100 * glass.driftPerC).toPrecision(3))} %/°C`;
  const conditions = `VLCD ${formatQuantity(vlcd, 'V', 4)}, ${name} glass${illustrative} at ${temperatureC} °C`;
  return temperatureC === ROOM_TEMPERATURE_C ? conditions : conditions + drift;
}

/** A bar over VLCD that shows where the glass is faint, usable or ghosting, with a mark at the VLCD in use. */
function gauge({ mode, vlcd, glass, temperatureC }: Contrast, style: TerminalStyle): string[] {
  const { thresholdVolts, saturationVolts } = glassAt(glass, temperatureC);
  const { on, off } = rmsFractions(mode.duty, mode.bias);
  const [darkFrom, ghostsFrom] = [saturationVolts / on, thresholdVolts / off];
  const marks = [vlcd, darkFrom, ghostsFrom].filter(Number.isFinite);
  const [least, most] = [Math.min(...marks) * 0.8, Math.max(...marks) * 1.15];
  const width = clamp(style.columns - 1, 20, GAUGE_WIDTH);
  const columnOf = (value: number): number => Math.min(width, Math.round((width * (value - least)) / (most - least)));
  const [lower, upper] = [columnOf(darkFrom), columnOf(ghostsFrom)].sort((a, b) => a - b);
  const zones: [width: number, name: string, fill: string, ink: Ink][] = [
    [lower, 'faint', '░', 'yellow'],
    darkFrom <= ghostsFrom ? [upper - lower, 'usable', '█', 'green'] : [upper - lower, 'both', '╳', 'red'],
    [width - upper, 'ghosting', '▒', 'yellow'],
  ];
  const centred = (name: string, room: number): string =>
    (name.length < room ? name.padStart((room + name.length) >> 1) : '').padEnd(room);
  return [
    zones
      .map(([room, name]) => centred(name, room))
      .join('')
      .trimEnd(),
    zones.map(([room, , fill, ink]) => paint(style, ink, fill.repeat(room))).join(''),
    `${' '.repeat(columnOf(vlcd))}▲ ${formatQuantity(vlcd, 'V', 4)}`,
  ];
}

/** One mode in full. */
export function contrastLines(result: Contrast, style: TerminalStyle): string[] {
  const { mode, on, off, ratio, ratioLimit, bestBias, glass, temperatureC } = result;
  const { thresholdVolts, saturationVolts } = glassAt(glass, temperatureC);
  const [onDark, offDark] = Array.from(
    darknessCurve([on, off], result),
    (darkness) => `${Math.round(darkness * 100)} % dark`,
  );
  const needed = `the glass needs ${(saturationVolts / thresholdVolts).toFixed(3)}`;
  const best = rmsFractions(mode.duty, bestBias);
  const gain = bestBias === mode.bias ? '' : `for a ratio of ${(best.on / best.off).toFixed(3)}`;
  return [
    `${paint(style, 'bold', describeMode(mode))}; ${describeConditions(result)}`,
    '',
    ...textTable(
      [
        ['On RMS', `${volts(on)}  ${onDark}; saturation is ${volts(saturationVolts)}`],
        ['Off RMS', `${volts(off)}  ${offDark}; threshold is ${volts(thresholdVolts)}`],
        [
          'Ratio',
          ratio && ratioLimit
            ? `${ratio.toFixed(3)}    the Alt-Pleshko limit is ${ratioLimit.toFixed(3)}; ${needed}`
            : 'unlimited',
        ],
        ['Best bias', fraction(bestBias).padEnd(9) + gain],
        ['Usable VLCD', formatVlcdRange(result.vlcdRange)],
      ],
      style,
    ),
    '',
    ...gauge(result, style),
  ];
}

/** Several modes under the same conditions, a row each. */
export function contrastTable(results: readonly Contrast[], style: TerminalStyle): string[] {
  const rows = results.map((result) => [
    fraction(result.mode.duty),
    fraction(result.mode.bias),
    volts(result.on),
    volts(result.off),
    result.ratio?.toFixed(3) ?? '-',
    result.ratioLimit?.toFixed(3) ?? '-',
    fraction(result.bestBias),
    formatVlcdRange(result.vlcdRange),
  ]);
  const heading = ['Duty', 'Bias', 'On RMS', 'Off RMS', 'Ratio', 'Limit', 'Best bias', 'Usable VLCD'];
  return [describeConditions(results[0]), '', ...headedTable(style, [heading, ...rows])];
}
