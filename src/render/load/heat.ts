import type { Glass } from '../../core/glass.js';
import { warmGlass } from '../../core/load/readability.js';
import type { LoadStudy } from '../../core/load/study.js';
import type { Ink } from '../formats/terminal.js';

/** One colour of a heat map: the lit or the unlit cells whose RMS is in a band. */
export interface Shade {
  readonly lit: boolean;
  /** The least room, as a part of the saturation or the threshold, that its cells have. Below 0 they fail. */
  readonly margin: number;
  readonly name: string;
  readonly color: string;
  /** For writing on `color`. */
  readonly textColor: string;
  readonly character: string;
  readonly ink: Ink;
}

const [DARK, LIGHT] = ['#14181c', '#ffffff'];

/** For lit and then for unlit cells, from the best to the worst. */
const SHADES: readonly Shade[] = [
  { lit: true, margin: 0.03, name: 'lit', color: '#16305c', textColor: LIGHT, character: '█', ink: 'blue' },
  { lit: true, margin: 0, name: 'just lit', color: '#3372b8', textColor: LIGHT, character: '▓', ink: 'cyan' },
  { lit: true, margin: -0.1, name: 'faint', color: '#f29e2e', textColor: DARK, character: 'f', ink: 'yellow' },
  { lit: true, margin: -Infinity, name: 'very faint', color: '#cf3f12', textColor: LIGHT, character: 'F', ink: 'red' },
  { lit: false, margin: 0.03, name: 'clear', color: '#e0e6d5', textColor: DARK, character: '·', ink: 'dim' },
  { lit: false, margin: 0, name: 'just clear', color: '#9fd0e0', textColor: DARK, character: ':', ink: 'cyan' },
  { lit: false, margin: -0.1, name: 'ghost', color: '#dd8fdb', textColor: DARK, character: 'g', ink: 'magenta' },
  { lit: false, margin: -Infinity, name: 'dark ghost', color: '#8f1a85', textColor: LIGHT, character: 'G', ink: 'red' },
];

/** A cell of a heat map. It stands for the worst of several where the glass has too many columns to show. */
export interface HeatCell {
  readonly rms: number;
  readonly margin: number;
  readonly shade: Shade;
}

export interface HeatMap {
  /** By COM. `undefined` is a place with no segment. */
  readonly rows: readonly (readonly (HeatCell | undefined)[])[];
  readonly columnsPerCell: number;
}

function marginOf(lit: boolean, rms: number, { thresholdVolts, saturationVolts }: Glass): number {
  return lit ? rms / saturationVolts - 1 : 1 - rms / thresholdVolts;
}

export function heatCell(lit: boolean, rms: number, glass: Glass): HeatCell {
  const margin = marginOf(lit, rms, glass);
  return { rms, margin, shade: SHADES.find((shade) => shade.lit === lit && margin >= shade.margin) ?? SHADES[0] };
}

export function heatMapOf({ marks, rms, ideal }: LoadStudy, mostCells: number): HeatMap {
  const glass = warmGlass(ideal);
  const columnsPerCell = Math.ceil(marks[0].length / mostCells);
  const rows = marks.map((row, com) =>
    Array.from({ length: Math.ceil(row.length / columnsPerCell) }, (_, cell) => {
      let worst: HeatCell | undefined;
      for (let seg = cell * columnsPerCell; seg < Math.min(row.length, (cell + 1) * columnsPerCell); seg++) {
        const lit = row[seg] === '1';
        if (row[seg] !== '-' && marginOf(lit, rms[com][seg], glass) < (worst?.margin ?? Infinity))
          worst = heatCell(lit, rms[com][seg], glass);
      }
      return worst;
    }),
  );
  return { rows, columnsPerCell };
}

/** The shades that some of the cells have, each with its band in volts. */
export function legendOf(cells: readonly (HeatCell | undefined)[], glass: Glass): { shade: Shade; label: string }[] {
  const used = new Set(cells.map((cell) => cell?.shade));
  return SHADES.flatMap((shade, index) => {
    if (!used.has(shade)) return [];
    const { lit, margin, name } = shade;
    const volts = (edge: number): string =>
      (lit ? glass.saturationVolts * (1 + edge) : glass.thresholdVolts * (1 - edge)).toPrecision(3);
    const better = SHADES[index - 1]?.lit === lit ? SHADES[index - 1].margin : undefined;
    if (better === undefined) return { shade, label: `${name} ${lit ? '≥' : '≤'} ${volts(margin)} V` };
    if (margin === -Infinity) return { shade, label: `${name} ${lit ? '<' : '>'} ${volts(better)} V` };
    return { shade, label: `${name} ${(lit ? [margin, better] : [better, margin]).map(volts).join('–')} V` };
  });
}
