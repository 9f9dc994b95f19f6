import { CELL_FIRST, LETTER_FIRST, NO_NUMBER } from './spelling.js';
import {
  addTo,
  asSymbol,
  barCount,
  type Candidate,
  type Cells,
  type Critic,
  hasOne,
  isPlain,
  isWhole,
  outerOf,
} from './survey.js';

/** A run of cells whose bars are named alike. */
export interface Group {
  readonly family: string;
  readonly cells: Cells;
}

/** A prefix such as that of `D1a` needs this much of a digit to be believed where nothing is whole. */
const FEWEST_PREFIXED_BARS = 3;
/** A cell with fewer bars than this, apart from the rest, is taken for icons. */
const FEWEST_BARS_APART = 4;
const FEWEST_BARS = 3;
const G_ALONE = 1 << 6;

const hasWholeCell = (cells: Cells): boolean => [...cells.values()].some(isWhole);
const totalBars = (cells: Cells): number => [...cells.values()].reduce((sum, cell) => sum + barCount(cell), 0);

/** Decides which candidates are bars. A way of writing names is believed when it makes whole cells. */
export function chooseGroups(families: ReadonlyMap<string, Cells>, critic: Critic, isLiteral = false): Group[] {
  const all = Array.from(families, ([family, cells]) => ({ family, cells }));
  const whole = all.filter(({ cells }) => hasWholeCell(cells));
  const believed = whole.length > 0 ? whole : fullestOf(all.filter(isPlausible));
  const [plain] = fullestOf(believed.filter(({ family }) => isPlain(family)));
  const other = plain && all.find(({ family }) => isPlain(family) && family !== plain.family);
  const clashes = other !== undefined && clash(other.cells, plain.cells);

  const groups = believed
    // A lone digit's letters are units and modes, such as A and C, on glass that numbers its cells.
    .filter((group) => (group !== other || clashes) && (group.family !== NO_NUMBER || believed.length === 1))
    .map(({ family, cells }) => ({ family, cells: withoutPlainPoints(family, cells) }));
  const main = groups.find(({ family }) => family === plain?.family) ?? groups[0];
  if (other && !clashes) join(other.cells, main.cells, critic);
  if (!isLiteral) for (const group of groups) weed(group, critic);
  const points = all
    .filter(({ family }) => isPlain(family))
    .flatMap(({ cells }) => [...cells.values()].flat())
    .filter(({ isPoint }) => isPoint);
  if (main) addPoints(points, main.cells, critic);
  return groups.filter(({ cells }) => cells.size > 0);
}

function isPlausible({ family, cells }: Group): boolean {
  if (isPlain(family)) return totalBars(cells) > 0 || family === CELL_FIRST;
  return family !== NO_NUMBER && [...cells.values()].some((cell) => barCount(cell) >= FEWEST_PREFIXED_BARS);
}

function fullestOf(groups: readonly Group[]): Group[] {
  const scored = groups.map((group) => ({
    group,
    bars: totalBars(group.cells) + (group.family === CELL_FIRST ? 0.5 : 0),
  }));
  return scored
    .sort((a, b) => b.bars - a.bars)
    .slice(0, 1)
    .map(({ group }) => group);
}

/** `DP1` is a point however the bars are written, so such points are dealt with on their own. */
function withoutPlainPoints(family: string, cells: Cells): Cells {
  const kept: Cells = new Map();
  for (const candidate of [...cells.values()].flat())
    if (!(candidate.isPoint && isPlain(family))) addTo(kept, candidate);
  return kept;
}

/** Where `G1` stands beside `1G`, it and its like are icons. */
function clash(some: Cells, others: Cells): boolean {
  return [...some].some(([number, cell]) => outerOf(cell) & outerOf(others.get(number)));
}

/** Takes in the names that are written the other way round, where they make a cell or mend one. */
function join(others: Cells, cells: Cells, critic: Critic): void {
  for (const [number, cell] of others) {
    const mends = cells.has(number);
    if (!mends && !isWhole(cell) && !hasOne(cell)) continue;
    for (const candidate of cell) {
      if (candidate.isPoint || (mends && candidate.outer === 0)) continue;
      addTo(cells, candidate);
      if (!mends) continue;
      const problem = `is not written as the other bars are, but is read as a bar that cell ${number} lacks`;
      critic.doubt(candidate.entry, `${problem}; ${asSymbol(candidate)}`);
    }
  }
}

/** Leaves out the cells that icons such as `E7` or `4G` would make. */
function weed({ family, cells }: Group, critic: Critic): void {
  const isReal = (cell: readonly Candidate[] = []): boolean => barCount(cell) >= FEWEST_BARS_APART || hasOne(cell);
  const real = new Set([...cells].filter(([, cell]) => isReal(cell)).map(([number]) => number));
  const isLetterFirst = family === LETTER_FIRST;
  for (const [number, cell] of cells) {
    const [first] = cell;
    if (real.has(number)) {
      // DEG1 is a word where cell 1 has its own D, E or G.
      const single = outerOf(cell.filter(({ spelling }) => spelling.letters.length === 1));
      const isWord = ({ spelling, outer }: Candidate): boolean => spelling.letters.length > 1 && (outer & single) !== 0;
      if (isLetterFirst)
        cells.set(
          number,
          cell.filter((candidate) => !isWord(candidate)),
        );
      continue;
    }
    if (outerOf(cell) === 0 && !isLetterFirst) {
      const reading = `it reads as segment ${first.spelling.letters[0]} of cell ${number}, which has none of a to g`;
      critic.refuse(first.entry, `is unclear: ${reading}; ${asSymbol(first)}`);
    }
    const isNext = real.has(number - 1) || real.has(number + 1);
    const isMinus = outerOf(cell) === G_ALONE && real.has(number + 1) && !real.has(number - 1);
    if (isMinus || (barCount(cell) >= FEWEST_BARS && (isNext || real.size === 0))) continue;
    if (outerOf(cell) !== 0 && (real.size === 0 || (isNext && !isLetterFirst))) {
      critic.doubt(
        first.entry,
        `is read as a bar of cell ${number}, which has too few for a digit; ${asSymbol(first)}`,
      );
      continue;
    }
    cells.delete(number);
    if (outerOf(cell) !== 0 && (isNext || !isLetterFirst))
      critic.doubt(first.entry, `is read as a symbol, as cell ${number} would have too few bars for a digit`);
  }
}

function addPoints(points: readonly Candidate[], cells: Cells, critic: Critic): void {
  const isP = ({ spelling }: Candidate): boolean => spelling.family === LETTER_FIRST && spelling.letters[0] === 'p';
  const others = [...points, ...[...cells.values()].flat()].filter((one) => one.isPoint && !isP(one));
  const pointed = new Set(others.map(({ spelling }) => spelling.cell));
  // Where P1 stands beside DP1, it and its like are icons.
  const areIcons = points.some((point) => isP(point) && pointed.has(point.spelling.cell));
  for (const point of points) {
    const { cell } = point.spelling;
    if (areIcons && isP(point)) continue;
    if (cells.has(cell)) addTo(cells, point);
    else critic.doubt(point.entry, `is read as a symbol, as there is no cell ${cell} for it to be the point of`);
  }
}
