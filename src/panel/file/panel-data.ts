import type { NamingScheme } from '../../font/glyphs.js';
import type { CellKind, SegmentName } from '../../font/segments.js';
import type { Align } from '../../text/place.js';

export const NEWEST_PANEL_VERSION = 2;

/** The oldest format version that has all of a panel's fields. */
export function versionOfPanel(data: PanelData): number {
  const { shared, unwired, glass, i2cAddress, subaddress, levels, arrange, glyphs, cells = [], symbols = {} } = data;
  const isNewer =
    (shared ?? unwired ?? glass ?? i2cAddress ?? subaddress ?? levels ?? arrange ?? glyphs) !== undefined ||
    cells.some(({ width, slant, regions }) => (width ?? slant ?? regions) !== undefined) ||
    Object.values(symbols).some((symbol) => typeof symbol === 'object' && (symbol.icon ?? symbol.regions));
  return isNewer ? NEWEST_PANEL_VERSION : 1;
}

/** A D number such as `12` or `'D12'`, or pins such as `'S3 COM2'`. `'2:D12'` is on the second chip. */
export type WireData = number | string;

/** `n` is Adafruit's name for the lower right diagonal. */
type BarName = SegmentName | 'n';

/** A polygon for some bars, as x, y, x, y… in a cell that is 100 high. */
export type OutlinesData = { readonly [Name in BarName]?: readonly number[] };

/** A polygon, and after it any holes that it has. */
export type RegionData = readonly (readonly number[])[];

/** Where a cell stands. What is left out follows from the cell before it. */
export interface CellPlace {
  /** The font that the cell uses. The default is the one that its bars suggest. */
  readonly kind?: CellKind;
  readonly x?: number;
  readonly y?: number;
  readonly height?: number;
  /** The room that it takes, which stretches our own bars. The default is 0.82 of its height. */
  readonly width?: number;
  /** How far our own bars lean right for each unit that they rise. The default is 0.1. */
  readonly slant?: number;
  readonly outlines?: OutlinesData;
  /** The whole look of some electrodes, by their keys in this cell, in a cell that is 100 high. */
  readonly regions?: Readonly<Record<string, readonly RegionData[]>>;
}

/** A cell: the wire of each bar that it has. `'i+l'` names bars that are tied to one wire. */
export type CellData = CellPlace & { readonly [Name in BarName | `${string}+${string}`]?: WireData };

/** A box on the glass, from its top left corner. */
export interface Place {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface WordData extends Place {
  readonly text: string;
}

/** A symbol is drawn as its name unless it says otherwise. */
export interface SymbolData extends Partial<WordData> {
  readonly wire: WireData;
  /** The number of the cell that it follows, from 1, which makes it punctuation that text can light. 0 is for a minus sign. */
  readonly after?: number;
  /** The character that lights it. The default is `:`. */
  readonly mark?: string;
  /** Polygons and words in the panel's units. */
  readonly shapes?: readonly (readonly number[] | WordData)[];
  /** Polygons that may have holes, in the panel's units. They are drawn with `shapes`. */
  readonly regions?: readonly RegionData[];
  /** One of `iconNames`, drawn in the symbol's box. */
  readonly icon?: string;
}

/** A level, and the box in which its icon is drawn. */
export interface LevelData extends Partial<Place> {
  /** The names of its steps, from the lowest. */
  readonly symbols: readonly string[];
  /** `battery`, `signal`, `wifi` or `bars`. It draws the steps that have no look of their own. */
  readonly icon?: string;
}

/** Cell numbers from 1, in reading order: `[4, 5, 6]` or `'4-6'`. */
export type CellList = readonly number[] | string;

export interface FieldData {
  readonly cells: CellList;
  readonly align?: Align;
  /** Symbols that the field's text may begin with, as `FM` in `FM1`. */
  readonly prefixes?: readonly string[];
}

/** What a panel file holds. */
export interface PanelData {
  readonly $schema?: string;
  readonly version?: 1 | 2;
  readonly name?: string;
  readonly description?: string;
  readonly credit?: string;
  readonly chip?: string;
  readonly duty?: number;
  readonly bias?: number;
  readonly bits?: Readonly<Record<string, 0 | 1>>;
  /** The RMS volts at which the crystal is 10 % and 90 % dark. */
  readonly glass?: { readonly thresholdVolts: number; readonly saturationVolts: number };
  /** 7 bits in hexadecimal, such as `'0x39'`. */
  readonly i2cAddress?: string;
  readonly subaddress?: number;
  /** Whose names the bars go by. The default is `linux`. */
  readonly naming?: NamingScheme;
  /** The shapes that this glass is given for some characters, such as `{ 7: 'a b c f' }`. */
  readonly glyphs?: Readonly<Record<string, string>>;
  readonly width?: number;
  readonly height?: number;
  /** Outlines for every cell that has none of its own. */
  readonly outlines?: OutlinesData;
  /** In reading order. */
  readonly cells?: readonly CellData[];
  readonly symbols?: Readonly<Record<string, WireData | SymbolData>>;
  /** Gauges and bar graphs, each a list of symbols from the lowest step. */
  readonly levels?: Readonly<Record<string, readonly string[] | LevelData>>;
  /** Symbols and levels that have no place are set round the cells, as the icons that their names suggest. */
  readonly arrange?: boolean;
  /** `main`, or else the first, takes text that names no field. The default is one field, `main`, of all the cells. */
  readonly fields?: Readonly<Record<string, CellList | FieldData>>;
  /** Wires that are meant to light several segments. */
  readonly shared?: readonly WireData[];
  /** Wires that only stand in, for segments whose true wire is not known yet. */
  readonly unwired?: readonly WireData[];
  /** The KD number of each key. */
  readonly keys?: Readonly<Record<string, number>>;
}

/** Throws an error about the part of the data at `path`. */
export type Refuse = (path: readonly (string | number)[], problem: string) => never;
