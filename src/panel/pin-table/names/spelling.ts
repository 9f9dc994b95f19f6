/** How a name would be a bar of a cell. Whether it is one depends on the rest of the table. */
export interface Spelling {
  /** Names that are written alike share a family. With the cell first it is what stands before the number, as `dig`. */
  readonly family: string;
  /** The number that the table gives the cell. */
  readonly cell: number;
  /** In small letters. Several are tied together. */
  readonly letters: readonly string[];
}

/** A name, or one of several that share a wire. */
export interface Part {
  readonly text: string;
  readonly spelling?: Spelling;
}

/** The families of `1A`, of `A1`, and of a lone digit's `A`. No prefix can look like the last two. */
export const CELL_FIRST = '';
export const LETTER_FIRST = '<letter first>';
export const NO_NUMBER = '<no number>';

const LONGEST_SPELLING = 60;
const BAR = 'dp|[adg][12]|[a-z]|[a-g]{2,7}';
const WITH_CELL_FIRST = new RegExp(`^([a-z][a-z _]*?)??[ _-]?(\\d{1,7})[ _.-]?(?:seg(?:ment)?[ _-]?)?(${BAR})$`);
/** Letters before a number are tied bars only in the order of the alphabet, which leaves out words such as FEB. */
const WITH_LETTER_FIRST = /^(?:(?:seg|lcd)_)?(dp|[a-z]|[adg][12](?=[ _-])|(?=[a-g])a?b?c?d?e?f?g?)[ _-]?(\d{1,7})$/;
const WITHOUT_NUMBER = /^(?:seg[ _]?)?(dp|[a-g])$/;
const POINT_IN_WORDS = /^(?:([a-z][a-z _]*) )?point \(?(?:after|between) (digit|cell)s? (\d{1,7})(?: and \d+)?\)?$/;

/** Cuts a name such as `1B/1C`, `1B+C` or `1DP/COL` into its parts. Brackets make a symbol of anything. */
export function partsOf(name: string): Part[] {
  const bracketed = /^\[([^\]]+)\]$|^\[(.*[^+/,&].)\]$/.exec(name);
  if (bracketed && !/\] ?[+/,&] ?\[/.test(name)) return [{ text: bracketed[1] ?? bracketed[2] }];
  const parts: Part[] = [];
  const isSpacedTie = name.includes(' ') && name.split(' ').every((word) => /^\d+(?:[a-g]|dp)$/i.test(word));
  for (const text of name.split(isSpacedTie ? ' ' : / ?[+/,&] ?/)) {
    const spelling = spellingOf(plainly(text));
    const before = parts.at(-1)?.spelling;
    const continues = spelling?.family === NO_NUMBER && before !== undefined;
    parts.push({
      text: text.replace(/^\[(.+)\]$/, '$1'),
      spelling: continues ? { ...before, letters: spelling.letters } : spelling,
    });
  }
  const isTie = parts.every(({ text, spelling }) => spelling !== undefined || /\p{L}|^:$/u.test(text));
  // Cubic metres are no bar of cell 3.
  const isUnit = parts.some(({ spelling }) => !spelling) && parts.some(({ text }) => /^[h-oq-z]\d+$/i.test(text));
  return (isTie && !isUnit) || parts.length === 1 ? parts : [{ text: name }];
}

/** The bars of one cell that a name such as `1A`, `A1` or `1B/1C` stands for when there is no table to go by. */
export function plainBars(name: string): { cell: number; bars: string[] } | undefined {
  const spellings = partsOf(name).map(({ spelling }) => spelling);
  const cell = spellings[0]?.cell;
  const isBar = (spelling: Spelling | undefined): spelling is Spelling =>
    (spelling?.family === CELL_FIRST || (spelling?.family === LETTER_FIRST && spelling.letters.length === 1)) &&
    spelling.cell === cell &&
    /^[a-np]/.test(spelling.letters[0]);
  if (cell === undefined || !spellings.every(isBar)) return undefined;
  return { cell, bars: spellings.flatMap(({ letters }) => letters.map((letter) => (letter === 'p' ? 'dp' : letter))) };
}

/** In small letters, with `A(1)` as `a1`, and `1D.P.`, `1DOT` or `1.` as `1dp`. */
function plainly(text: string): string {
  if (text.length > LONGEST_SPELLING) return text;
  return text
    .toLowerCase()
    .replace(/^([a-z]+) ?\((\d+)\)$/, '$1$2')
    .replace(/(?<![a-z])d\.p\.?/, 'dp')
    .replace(/(?<=\d[ _-]?)(?:dot|point)$|(?<=^\d+)\.$/, 'dp');
}

function spellingOf(text: string): Spelling | undefined {
  if (text.length > LONGEST_SPELLING) return undefined;
  const spelt = (family: string, cell: string, bars: string): Spelling => ({
    family,
    cell: Number(cell),
    letters: /^[a-g]+$/.test(bars) ? [...bars] : [bars],
  });
  const letterFirst = WITH_LETTER_FIRST.exec(text);
  if (letterFirst) return spelt(LETTER_FIRST, letterFirst[2], letterFirst[1]);
  const cellFirst = WITH_CELL_FIRST.exec(text);
  if (cellFirst) return spelt(cellFirst[1] ?? CELL_FIRST, cellFirst[2], cellFirst[3]);
  const alone = WITHOUT_NUMBER.exec(text);
  if (alone) return spelt(NO_NUMBER, '1', alone[1]);
  const point = POINT_IN_WORDS.exec(text);
  return point ? spelt(point[1] ? `${point[1]} ${point[2]}` : CELL_FIRST, point[3], 'dp') : undefined;
}
