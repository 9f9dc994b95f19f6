import { listChoices } from '../../../base/names.js';
import { type Mask, maskOf, SEGMENT_MASKS, type SegmentName } from '../../../font/segments.js';
import type { CellData } from '../../file/panel-data.js';
import { completionOf, type Lettering, letteringsWith } from './letterings.js';
import { asSymbol, barOf, type Candidate, type Critic, described, isMeterOne, type NamedWire } from './survey.js';

const OWN_LETTERS =
  'a row such as "naming: G=g1 H=h I=i J=j K=g2 L=m M=l N=k" gives the segment that each letter means';

const innerLettersOf = ({ spelling }: Candidate): string[] => spelling.letters.filter((one) => /^[h-oq-z]$/.test(one));

/** The lettering to read the inner bars by. What the table leaves unsaid is refused, or is given a default aloud. */
export function settleLettering(
  bars: readonly Candidate[],
  given: Lettering | undefined,
  critic: Critic,
): Lettering | undefined {
  const used = new Set(bars.flatMap(innerLettersOf));
  const unsaid = [...used].filter((letter) => !given?.letters.has(letter)).sort();
  if (unsaid.length === 0) return given;
  const firstWith = (letter: string): Candidate =>
    bars.find((bar) => innerLettersOf(bar).includes(letter)) as Candidate;
  const { entry } = firstWith(unsaid[0]);
  const whole = given && completionOf(given, used);
  const defaultsIn = (lettering?: Lettering): string =>
    unsaid.map((letter) => `${letter.toUpperCase()}=${barOf(letter, lettering)}`).join(' ');
  if (whole) {
    const problem = `has a letter that the naming row leaves out, so ${defaultsIn(whole)} follow the ${whole.name} naming`;
    critic.doubt(entry, `${problem}, which the row matches; write "naming: ${whole.name}", or give every letter`);
    return whole;
  }
  if (given?.name !== undefined && given.name !== 'linux')
    critic.refuse(entry, `names a segment ${unsaid[0]}, which the ${given.name} naming does not have; ${OWN_LETTERS}`);
  if (unsaid.includes('n')) {
    const rows = letteringsWith(used).map(({ name }) => `"naming: ${name}"`);
    const builtIn = rows.length > 0 ? `put a row ${listChoices(rows)} above the table if the drawing agrees, or ` : '';
    const bar = firstWith('n');
    critic.refuse(
      bar.entry,
      `is unclear: segment N is not one of Linux's; ${builtIn}${asSymbol(bar)}; for other glass, ${OWN_LETTERS}`,
    );
  }
  // A table that splits g into G1 and G2 speaks as Linux does.
  if (given !== undefined || !bars.some(({ spelling }) => spelling.letters.includes('g1'))) {
    const cure = unsaid.join() === 'h' ? 'or "naming: H=dp" if H is the point' : `or else ${OWN_LETTERS}`;
    const confirmation = given ? 'add them to the naming row' : 'put a row "naming: linux" above the table';
    critic.doubt(
      entry,
      `and its like are read by Linux's letters, ${defaultsIn()}; if that is right, ${confirmation}, ${cure}`,
    );
  }
  return given;
}

/** The wire of each of a cell's electrodes. Bars that one entry names are tied, except that a point stays apart. */
export function cellData(cell: readonly Candidate[], lettering: Lettering | undefined, critic: Critic): CellData {
  const electrodes: { entry: NamedWire; isPoint: boolean; names: SegmentName[]; mask: Mask }[] = [];
  const isOne = isMeterOne(cell);
  for (const candidate of cell) {
    const { entry, isPoint, spelling } = candidate;
    const letters = isOne && !isPoint ? ['b', 'c'] : spelling.letters;
    const names = letters.map((letter) => barOf(letter, lettering)) as SegmentName[];
    if (!names.every((name) => name in SEGMENT_MASKS)) critic.refuse(entry, `names no segment; ${OWN_LETTERS}`);
    const mask = maskOf(names);
    const own = electrodes.find((other) => other.entry === entry && other.isPoint === isPoint);
    const twin = electrodes.find((other) => other !== own && other.mask & mask);
    if (twin)
      critic.refuse(entry, `is the same segment as ${described(twin.entry)}; correct one, or ${asSymbol(candidate)}`);
    if (own) Object.assign(own, { names: [...new Set([...own.names, ...names])], mask: own.mask | mask });
    else electrodes.push({ entry, isPoint, names: [...new Set(names)], mask });
  }
  return Object.fromEntries(electrodes.map(({ names, entry }) => [names.join('+'), entry.wire]));
}
