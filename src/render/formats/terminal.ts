/** What a text renderer may assume of its terminal. */
export interface TerminalStyle {
  readonly color: boolean;
  readonly columns: number;
  /** Whether long lines are to be broken to fit. In a pipe they stay whole, for the programs that read them. */
  readonly wraps?: boolean;
}

const INKS = { bold: '1', dim: '2', red: '31', green: '32', yellow: '33', blue: '34', magenta: '35', cyan: '36' };

export type Ink = keyof typeof INKS;

export function paint(style: TerminalStyle, ink: Ink, text: string): string {
  return style.color && text !== '' ? `\x1b[${INKS[ink]}m${text}\x1b[0m` : text;
}

const NO_BREAK_SPACE = '\u00a0';
const BEFORE_UNIT = /(?<=\d) (?=(?:[pnµmkM]?(?:V|A|F|Ω|Hz|s|m)|%|°C|×)(?![A-Za-z]))/g;
const AFTER_SIGN = /(?<=[≥≤×]) (?=\d)/g;

/** Ties each number to its unit and its sign, so that wrapping at spaces cannot part them. */
export function tieUnits(text: string): string {
  return text.replace(BEFORE_UNIT, NO_BREAK_SPACE).replace(AFTER_SIGN, NO_BREAK_SPACE);
}

/** Gives the spaces back, so that what is copied from the terminal is plain. */
export function untieUnits(text: string): string {
  return text.replaceAll(NO_BREAK_SPACE, ' ');
}
