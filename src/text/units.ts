/** What one shape can mean. */
export interface Meanings {
  digit?: string;
  capital?: string;
  small?: string;
  sign?: string;
}

/** What follows a number on a display. On seven segments V is U, and P is also the afternoon. */
const UNITS = 'C F A H h L P U Hz mA mU Ah AM PM Pa hPa rH dB bar'.split(' ');

/** Digits that are hardly ever meant as a letter. That leaves 0 and 5, which are also O and S. */
const PLAIN_DIGIT = /[1-46-9]/;

/** Words that have the shapes of a number and a unit, and are the likelier of the two: OF, SP, SA, SOL, SOC. */
const LIKELY_WORD = /^(?:0.*|\d+[AHhLPU]|50C)$/;

export function isWordy(cell: Meanings | undefined): boolean {
  return (cell?.digit ?? cell?.capital ?? cell?.small) !== undefined;
}

/** Rewrites each number that ends in a unit with digits, as the unit's letter makes 21.5C look like 21.SC. */
export function settleMeasures(characters: string[], cells: readonly Meanings[], marks: readonly string[]): void {
  for (let start = 0; start < cells.length; start++) {
    let end = start;
    while (cells[end]?.digit !== undefined) end++;
    const unit = end > start ? UNITS.find((candidate) => endsWord(candidate, cells, end)) : undefined;
    if (unit !== undefined) {
      const digits = cells.slice(start, end).map(({ digit }) => digit as string);
      const hasPoint = marks.slice(start, end - 1).some(Boolean);
      const beginsWord = !isWordy(cells[start - 1]);
      const isNumber = beginsWord && (hasPoint || !LIKELY_WORD.test(digits.join('') + unit));
      const firstPlain = digits.findIndex((digit) => PLAIN_DIGIT.test(digit));
      // After a letter, as in CO2H, the number begins at its first sure digit.
      const first = isNumber || (beginsWord && firstPlain >= 0) ? 0 : firstPlain;
      if (first >= 0) {
        for (let at = first; at < digits.length; at++) characters[start + at] = digits[at];
        for (let at = 0; at < unit.length; at++) characters[end + at] = unit[at];
      }
    }
    start = end;
  }
}

function endsWord(unit: string, cells: readonly Meanings[], from: number): boolean {
  const canBe = (letter: string, at: number): boolean =>
    [cells[from + at]?.capital, cells[from + at]?.small].includes(letter);
  return [...unit].every(canBe) && !isWordy(cells[from + unit.length]);
}
