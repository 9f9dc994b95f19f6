import { SegwaveError } from '../../base/errors.js';
import { MAX_SEGMENTS } from '../../base/limits.js';
import { pickName } from '../../base/names.js';
import { counted, quote, withCommas } from '../../base/printable.js';
import { CELL_HEIGHT } from '../../font/font.js';
import { cellOutlines } from '../../font/outlines.js';
import { CELL_KINDS, type CellKind, SEGMENT_NAMES } from '../../font/segments.js';
import { buildPanel } from '../build/build.js';
import { checkPanel } from '../check.js';
import type { PanelData } from '../file/panel-data.js';
import type { Panel } from '../panel.js';
import { MARGIN, makeFace } from '../shapes.js';
import { DM8BA10 } from './dm8ba10.js';
import { HT1621_6DIGIT } from './ht1621-6digit.js';
import { KENWOOD_KDC_5060R } from './kenwood-kdc-5060r.js';
import { LCD_FEATHERWING } from './lcd-featherwing.js';
import { SONOFF_ELITE } from './sonoff-elite.js';
import { TOYOTA_86120_08010 } from './toyota-86120-08010.js';

const CLOCK: PanelData = {
  name: 'clock',
  description: 'Four 7-segment cells with a colon in the middle',
  cells: [0, 7, 14, 21].map((before) => Object.fromEntries(SEGMENT_NAMES[7].map((bar, at) => [bar, before + at + 1]))),
  symbols: { colon: { wire: 29, after: 2 } },
};

const PRESETS: Readonly<Record<string, PanelData>> = {
  clock: CLOCK,
  'toyota-86120-08010': TOYOTA_86120_08010,
  'kenwood-kdc-5060r': KENWOOD_KDC_5060R,
  'ht1621-6digit': HT1621_6DIGIT,
  dm8ba10: DM8BA10,
  'sonoff-elite': SONOFF_ELITE,
  'lcd-featherwing': LCD_FEATHERWING,
};

/** The built-in panels. N is any number of cells. */
export const BUILT_IN_PANELS: readonly { name: string; description: string; chip?: string }[] = [
  ...CELL_KINDS.map((kind) => ({ name: `seg${kind}xN`, description: describePlain('N cells', kind) })),
  ...Object.entries(PRESETS).map(([name, { description = '', chip }]) => ({ name, description, chip })),
];

const BUILT_IN_PANEL_NAMES: readonly string[] = BUILT_IN_PANELS.map(({ name }) => name);

const LONGEST_SINGLE_ROW = 32;
const ROW_PITCH = 1.24 * CELL_HEIGHT;
/** The width of a wall of cells over its height. */
const WALL_ASPECT = 2;

/** A built-in panel: `seg14x8` or any other size and kind, `clock`, or a real faceplate. */
export function builtInPanel(name: string): Panel {
  const [, kind, count] = /^seg(7|14|16)[x×](\d+|n)$/i.exec(String(name).trim()) ?? [];
  if (kind) return plainPanel(Number(kind) as CellKind, Number(count), name);
  if (/\.(json|[ct]sv)$/i.test(name))
    throw new SegwaveError(
      'unknown-name',
      `${quote(name)} is not a built-in panel; give a file's content to parsePanel`,
    );
  const preset = pickName('panel', name, BUILT_IN_PANEL_NAMES);
  // Outlines that take work are getters, to keep start-up short. The copy works them out once.
  const panel = buildPanel({ ...PRESETS[preset] }, preset, (_path, problem) => {
    throw new SegwaveError('invalid-file', `${preset}: ${problem}`);
  });
  // The clock is wired to no chip in particular, so it takes whatever pins are free.
  return panel.chip ? panel : { ...panel, wires: undefined };
}

/** A panel given by name or as itself. */
export function resolvePanel(panel: string | Panel): Panel {
  if (typeof panel !== 'object' || panel === null) return builtInPanel(panel);
  checkPanel(panel);
  return panel;
}

function plainPanel(kind: CellKind, count: number, given: string): Panel {
  const face = makeFace(
    kind,
    [...SEGMENT_NAMES[kind], 'dp' as const].map((bar) => [bar]),
  );
  const segmentCount = count * face.bars.length;
  if (!(count >= 1)) {
    throw new SegwaveError(
      'invalid-argument',
      `panel ${quote(given)}: give the number of cells, at least 1, as in seg${kind}x8`,
    );
  }
  if (segmentCount > MAX_SEGMENTS) {
    const most = `seg${kind}x${Math.floor(MAX_SEGMENTS / face.bars.length)}`;
    throw new SegwaveError(
      'over-limit',
      `panel ${quote(given)} is over the limit of ${withCommas(MAX_SEGMENTS)} segments; the largest is ${most}`,
    );
  }
  const { advance } = cellOutlines(kind);
  const wallColumns = 10 * Math.round(Math.sqrt((WALL_ASPECT * count * ROW_PITCH) / advance) / 10);
  const columns = count <= LONGEST_SINGLE_ROW ? count : Math.max(wallColumns, 20);
  const indexes = Array.from({ length: count }, (_, index) => index);
  return {
    name: `seg${kind}x${count}`,
    description: describePlain(counted(count, 'cell'), kind),
    width: 2 * MARGIN + columns * advance,
    height: 2 * MARGIN + CELL_HEIGHT + (Math.ceil(count / columns) - 1) * ROW_PITCH,
    cells: indexes.map((index) => ({
      face,
      x: MARGIN + (index % columns) * advance,
      y: MARGIN + Math.floor(index / columns) * ROW_PITCH,
      scale: 1,
      firstSegment: index * face.bars.length,
    })),
    symbols: [],
    fields: [{ name: 'main', cells: indexes }],
    keys: new Map(),
    segmentCount,
  };
}

function describePlain(cells: string, kind: CellKind): string {
  return `${cells} of ${kind} segments, each with a point`;
}
