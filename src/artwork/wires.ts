import { fileError } from '../base/text-file.js';
import { parseWire } from '../panel/file/wire-text.js';
import type { Wire } from '../panel/panel.js';
import type { Figure } from './svg/figures.js';

/** A figure, with the wire that it names, and without the name that did so. */
export interface WiredFigure extends Figure {
  readonly wire?: Wire;
}

const MOST_COMMONS = 32;
const PIN_FIRST = /^(?:(?<chip>[1-9]\d{0,6}):)?S(?:E?G)?[ _]?(?<seg>\d{1,7})[ ,/_-]{0,3}C(?:OM)?[ _]?(?<com>\d{1,3})$/i;
const COMMON_FIRST = /^C(?:OM)?[ _]?(?<com>\d{1,3})[ ,/_-]{0,3}S(?:E?G)?[ _]?(?<seg>\d{1,7})$/i;
const D_NUMBER = /^(\d+:)?D\d+$/i;

function pinsIn(name: string): { chip: number; seg: number; com: number } | undefined {
  const groups = (PIN_FIRST.exec(name) ?? COMMON_FIRST.exec(name))?.groups;
  return groups && { chip: Number(groups.chip ?? 1), seg: Number(groups.seg), com: Number(groups.com) };
}

/** Finds each figure's wire. Names count from 0 if one has `SEG0` or `COM0`, unless they begin at our own `S1`. */
export function withWires(figures: readonly Figure[], source: string): WiredFigure[] {
  const names = [...new Set(figures.flatMap((figure) => figure.names))];
  const named = names.filter((name) => pinsIn(name));
  const commonsFromZero = named.some((name) => pinsIn(name)?.com === 0);
  const pinsFromZero = named.some((name) => pinsIn(name)?.seg === 0 || (commonsFromZero && /SEG/i.test(name)));
  // Beside A1 and B1, D1 is a bar.
  const hasDNumbers = !(names.some((name) => /^B\d+$/i.test(name)) && names.some((name) => /^C\d+$/i.test(name)));
  const wireIn = (name: string): Wire | undefined => {
    const pins = pinsIn(name);
    if (pins) return { chip: pins.chip, seg: pins.seg + Number(pinsFromZero), com: pins.com + Number(commonsFromZero) };
    return hasDNumbers && D_NUMBER.test(name) ? parseWire(name) : undefined;
  };
  return figures.map((figure) => {
    const { seg, com, line } = figure;
    const refuse = (problem: string): never => {
      throw fileError(`${source}, line ${line}`, problem);
    };
    if ((seg === undefined) !== (com === undefined)) refuse('a shape needs both data-com and data-seg, or neither');
    const wire =
      seg !== undefined && com !== undefined
        ? { chip: 1, seg: seg + 1, com: com + 1 }
        : figure.names.map(wireIn).find(Boolean);
    if (wire && 'com' in wire && wire.com > MOST_COMMONS)
      refuse(`its common is past the limit of ${MOST_COMMONS} commons`);
    return { ...figure, wire, names: figure.names.filter((name) => !wireIn(name)) };
  });
}
