import type { TerminalStyle } from '../formats/terminal.js';
import { BLANK, type Spot } from './characters.js';

/** The columns that the frame and its padding take from the terminal. */
export const FRAME_COLUMNS = 5;

// Numbers in the 256-colour palette: a pale green backing, and inks from faint to black.
const BACKING = 151;
const INKS = [108, 108, 65, 65, 239, 237, 16];

const WIDE = /[\p{Emoji_Presentation}\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/u;

export function blanks(count: number): Spot[] {
  return Array.from({ length: count }, () => BLANK);
}

/** One spot for each column that printable text takes on a terminal. */
export function textSpots(text: string, darkness: number): Spot[] {
  return (text.match(/\P{M}\p{M}*/gu) ?? []).flatMap((character) => {
    const spot = { character, darkness };
    return WIDE.test(character) ? [spot, { character: '', darkness }] : [spot];
  });
}

/** Blocks of equal height, side by side. */
export function sideBySide(blocks: readonly (readonly (readonly Spot[])[])[]): Spot[][] {
  return blocks[0].map((_, row) => blocks.flatMap((block) => block[row]));
}

/** Fills lines of at most `width` with items, in order. An item that is wider has a line to itself. */
export function wrap<Item>(items: readonly Item[], widthOf: (item: Item) => number, width: number): Item[][] {
  const lines: Item[][] = [];
  let used = Infinity;
  for (const item of items) {
    if (used + widthOf(item) > width) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(item);
    used += widthOf(item);
  }
  return lines;
}

/** Puts lines behind glass: a tinted backing where there is colour, and a frame where there is not. */
export function glassWindow(lines: readonly (readonly Spot[])[], style: TerminalStyle, leastWidth = 0): string[] {
  const width = Math.max(leastWidth, ...lines.map((line) => line.length));
  const padded = lines.map((line) => [...blanks(2), ...line, ...blanks(width - line.length + 1)]);
  if (style.color) {
    const edge = (block: string): string => `\x1b[38;5;${BACKING}m${block.repeat(width + FRAME_COLUMNS)}\x1b[0m`;
    return [edge('▄'), ...padded.map((line) => `\x1b[48;5;${BACKING}m ${inked(line)} \x1b[0m`), edge('▀')];
  }
  const rule = '─'.repeat(width + FRAME_COLUMNS - 2);
  return [`╭${rule}╮`, ...padded.map((line) => `│${line.map(({ character }) => character).join('')}│`), `╰${rule}╯`];
}

function inked(line: readonly Spot[]): string {
  let text = '';
  let current: number | undefined;
  for (const { character, darkness } of line) {
    const ink = INKS[Math.min(INKS.length - 1, Math.floor(darkness * INKS.length))];
    if (character !== ' ' && ink !== current) {
      text += `\x1b[38;5;${ink}m`;
      current = ink;
    }
    text += character;
  }
  return text;
}
