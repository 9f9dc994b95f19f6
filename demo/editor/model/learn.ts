import { type DecodedCapture, definePanel, type LearnedWiring, learnWiring } from 'segwave';
import { withNewColon } from './add.js';
import { fieldsOf, withBars, withCell } from './cells.js';
import { type Draft, mapValues, UNWIRED, wiresOf, withWires } from './draft.js';
import { withSymbol } from './edits.js';
import { type Pinout, readWire } from './pinout.js';

/** What a field showed, by the index of the capture's state. */
export type Seen = ReadonlyMap<number, string>;

/** The draft with the wires of a field that the capture decides. They replace any that they contradict. */
export function withLearnt(
  draft: Draft,
  pinout: Pinout,
  { capture, field, seen }: { capture: DecodedCapture; field: string; seen: Seen },
): { draft: Draft; learnt: LearnedWiring } {
  const numbers = fieldsOf(draft)[field].cells;
  const cells = numbers.map((number) => draft.cells[number - 1]);
  const template = definePanel({
    name: field,
    cells: cells.map(({ kind, wires }) => ({ kind, ...mapValues(wires, () => 1) })),
  });
  const { states, endS } = capture;
  // The middle of a state is clear of the refreshes on either side of it.
  const middleOf = (index: number): number => (states[index].timeS + (states[index + 1]?.timeS ?? endS)) / 2;
  const rows = Array.from(seen, ([index, text]) => ({ timeS: middleOf(index), text }));
  const learnt = learnWiring(capture, rows, template, 'What it showed');

  const taken = new Set(learnt.decided.map(({ wire }) => pinout.bitOf(readWire(wire))));
  const freed = withWires(
    draft,
    wiresOf(draft).map((wire) => (taken.has(pinout.bitOf(wire)) ? UNWIRED : wire)),
  );
  const wired = learnt.decided.reduce(
    (edited, { cell, bar, wire }) => withBarWire(edited, numbers[cell - 1], bar, readWire(wire)),
    freed,
  );
  return { draft: wired, learnt };
}

function withBarWire(draft: Draft, number: number, bar: string, wire: string): Draft {
  if (bar !== 'colon') {
    return withCell(draft, number, (cell) => {
      const whole = bar in cell.wires ? cell : withBars(cell, [...Object.keys(cell.wires), bar].join(' '));
      return { ...whole, wires: { ...whole.wires, [bar]: wire } };
    });
  }
  const [colon] =
    Object.entries(draft.symbols).find(([, { after, mark = ':' }]) => after === number && mark === ':') ?? [];
  return colon === undefined
    ? withBarWire(withNewColon(draft, number), number, bar, wire)
    : withSymbol(draft, colon, { wire });
}
