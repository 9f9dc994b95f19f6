import type { Warning } from '../base/errors.js';
import type { Polygon } from '../font/font.js';
import type { CellKind, Mask } from '../font/segments.js';
import type { Align } from '../text/place.js';
import type { PanelData, WireData } from './file/panel-data.js';

/** A piece of an electrode: an outline, or a word printed in a box whose top left is at `x`, `y`. */
export type Shape =
  | {
      readonly kind: 'polygon';
      readonly points: Polygon;
      /** Polygons inside it that are left clear. */
      readonly holes?: readonly Polygon[];
    }
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly x: number;
      readonly y: number;
      readonly width: number;
      readonly height: number;
    };

/** One electrode of a cell: a bar, the point, or several bars tied together. */
export interface Bar {
  /** `a`, `dp`, or `i+l` for a tie. */
  readonly name: string;
  readonly mask: Mask;
  /** In the cell's own units. */
  readonly shapes: readonly Shape[];
}

/** The electrodes of a cell. Cells that are alike share one face, which keeps large panels small. */
export interface CellFace {
  readonly kind: CellKind;
  readonly bars: readonly Bar[];
}

/** One character position. A point of its face lands at `x + scale × px`, `y + scale × py`. */
export interface Cell {
  readonly face: CellFace;
  readonly x: number;
  readonly y: number;
  readonly scale: number;
  /** Bar `n` of the face is segment `firstSegment + n` of the panel. */
  readonly firstSegment: number;
}

/** An electrode outside the cells: a word, an icon or a colon. */
export interface PanelSymbol {
  readonly name: string;
  readonly segment: number;
  /** In the panel's units. */
  readonly shapes: readonly Shape[];
  /** Set where the symbol is punctuation: `character` in a text lights it, when it follows the cell of that index. A minus sign follows -1. */
  readonly mark?: { readonly character: string; readonly afterCell: number };
}

/** A battery gauge, signal bars or a bar graph. At `n`, its first `n` segments are lit. */
export interface Level {
  readonly name: string;
  /** From the lowest step. Each is a symbol's. */
  readonly segments: readonly number[];
}

/** A named run of cells that takes one text. */
export interface Field {
  readonly name: string;
  /** Indexes into the panel's cells, in reading order. */
  readonly cells: readonly number[];
  /** How the field aligns what it shows, unless the caller says. */
  readonly align?: Align;
  /** Symbols that the field's text may begin with: `FM1` lights the symbol `FM` and puts `1` in the cells. */
  readonly prefixes?: readonly PanelSymbol[];
}

/** Where a segment is connected: a D number, or a SEG and COM pin. All of these count from 1, as does `chip`. */
export type Wire =
  { readonly chip: number; readonly d: number } | { readonly chip: number; readonly seg: number; readonly com: number };

/**
 * A piece of glass. Its electrodes are its segments, numbered from 0; a pattern of lit segments, or of their
 * darkness, is an array in that order.
 */
export interface Panel {
  readonly name: string;
  readonly description?: string;
  /** Who worked out the wiring. */
  readonly credit?: string;
  /** The chip that the glass is wired to, if it says. */
  readonly chip?: string;
  /** The number of commons that the glass has, if it says. */
  readonly duty?: number;
  /** The denominator of the bias that the glass wants, if it says. */
  readonly bias?: number;
  /** Control bits that the board needs, by datasheet name, beyond those that follow from the wiring. */
  readonly bits?: Readonly<Record<string, 0 | 1>>;
  /** The RMS volts at which its crystal is 10 % and 90 % dark, unless the caller chooses a glass. */
  readonly glass?: PanelData['glass'];
  /** How the board wires the first chip's address pins, if not all low. */
  readonly i2cAddress?: number;
  readonly subaddress?: number;
  readonly width: number;
  readonly height: number;
  /** In reading order. */
  readonly cells: readonly Cell[];
  readonly symbols: readonly PanelSymbol[];
  readonly levels?: readonly Level[];
  /** The first field takes text that names no field. */
  readonly fields: readonly Field[];
  /** The names of the keys, by KD number. */
  readonly keys: ReadonlyMap<number, string>;
  /** Its own shapes for some characters, by Linux's names. A caller's font or glyphs go before them. */
  readonly glyphs?: Readonly<Record<string, string>>;
  readonly segmentCount: number;
  /** One wire per segment. Without them, the segments take the chip's free pins in order, over as many chips as needed. */
  readonly wires?: readonly Wire[];
  /** The segments of each wire that lights more than one. */
  readonly ties?: readonly (readonly number[])[];
  /**
   * Matters on a chip that counts its pins from 0, where the file had no pin 0 to show that it does too. With
   * `as-the-chip` the wires hold that chip's own numbers, and with `unclear` such a chip refuses the panel.
   */
  readonly pinNumbers?: 'as-the-chip' | 'unclear';
  /** How its pin table was read, in a line. */
  readonly readAs?: string;
  /** @internal The wire of each entry of its pin table, by which artwork finds its segments. */
  readonly tableEntries?: ReadonlyMap<string, WireData>;
  /** What had to be guessed in reading it. */
  readonly warnings?: readonly Warning[];
  /** What the panel was made from, unless it is a plain row of cells. */
  readonly data?: PanelData;
}
