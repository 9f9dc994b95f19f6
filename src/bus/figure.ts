import type { BitField } from './transfer.js';

/** Bits that go under one bracket in a datasheet's figure, in wire order. */
export interface BitGroup {
  /** `start` and `stop` are I²C's conditions, and `gap` stands for bits that are left out. */
  readonly kind: BitField['kind'] | 'address' | 'acknowledge' | 'start' | 'stop' | 'gap';
  readonly names: readonly string[];
  /** Without one there is no bracket. */
  readonly title?: string;
  /** What goes under each name. */
  readonly subscripts?: readonly string[];
  /** Whether the bits go before the select line is active. */
  readonly beforeSelect?: boolean;
}

export interface FigureSection {
  readonly heading: string;
  readonly transfers: readonly (readonly BitGroup[])[];
}

/** The heading of a chip's figure, and its transfers with every bit named. */
export interface Figure {
  readonly title: string;
  readonly sections: readonly FigureSection[];
}
