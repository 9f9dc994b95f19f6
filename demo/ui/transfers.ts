import { type BitField, type Display, formatTransfer, msbFirst, type Playback, type Transfer } from 'segwave';
import { placeOfEvent } from './capture-list.js';
import { byId, html, rebuild, setText } from './dom.js';

interface ListedTransfer {
  /** Which chip it goes to, or when it went. */
  readonly lead: string;
  /** When a captured one starts. */
  readonly startS?: number;
  readonly transfer: Transfer;
  readonly fields: readonly BitField[];
}

const MOST_CHIPS_LISTED = 8;
const CAPTURED_LISTED = 5;
/** A byte that holds several kinds of field takes the colour of the first of these. */
const KINDS: readonly BitField['kind'][] = ['control', 'display', 'dd', 'fixed'];

/** The whole refresh of each of the first `mostChips` chips. */
function refreshOf(display: Display, mostChips: number): ListedTransfer[] {
  const { transfers } = display;
  return transfers.slice(0, mostChips).flatMap((refresh, chipIndex) =>
    refresh.map((transfer) => ({
      lead: transfers.length > 1 ? `chip ${chipIndex + 1}` : '',
      transfer,
      fields: display.fieldsOf(transfer),
    })),
  );
}

/** The glass shows a refresh whole from the moment that it starts, so the list holds all of it, and nothing older. */
function latestOf({ capture, timeS, state }: Playback): ListedTransfer[] {
  const all = capture.edges?.transfers ?? [];
  const next = capture.states.find((later) => later.timeS > timeS);
  const untilS = state ? Math.max(timeS, placeOfEvent(capture, state, next).timeS) : timeS;
  const count = all.findLastIndex(({ startS }) => startS <= untilS) + 1;
  const latest = all.slice(Math.max(count - CAPTURED_LISTED, 0), count);
  return latest
    .filter(({ endS }) => !state || endS >= state.timeS)
    .map((transfer) => ({
      lead: `${transfer.startS.toFixed(4)} s`,
      startS: transfer.startS,
      transfer,
      fields: transfer.fields,
    }));
}

function listOf(source: Display | Playback, mostChips: number): ListedTransfer[] {
  return 'capture' in source ? latestOf(source) : refreshOf(source, mostChips);
}

function bytesOf(transfer: Transfer, reversed: boolean): string[] {
  const { address, data } = formatTransfer(reversed ? msbFirst(transfer) : transfer);
  return `${address} ${data}`.trim().split(' ');
}

function byteElement(hex: string, index: number, { fields }: ListedTransfer, reversed: boolean): HTMLElement {
  const owners = Array.from({ length: 8 }, (_, bit) =>
    fields.find(({ offset, length }) => index * 8 + bit >= offset && index * 8 + bit < offset + length),
  );
  const kind = KINDS.find((candidate) => owners.some((owner) => owner?.kind === candidate)) ?? 'fixed';
  const title = [...new Set(owners.flatMap((owner) => owner?.name ?? []))].join(', ');
  const element = html('span', { class: `byte ${kind}`, title }, hex);
  // The highest bit is on the left, as in the digits.
  const stripes = (reversed ? owners : owners.toReversed()).map(
    (owner, place) => `var(--${owner?.kind ?? 'fixed'}) 0 ${(place + 1) * 12.5}%`,
  );
  element.style.setProperty('--bits', `linear-gradient(to right, ${stripes})`);
  return element;
}

function rowOf(listed: ListedTransfer, reversed: boolean): HTMLElement {
  const [address, ...data] = bytesOf(listed.transfer, reversed);
  const bytes = data.flatMap((hex, index) => [' ', byteElement(hex, index, listed, reversed)]);
  const ranges = listed.fields.filter(({ kind }) => kind === 'display').map(({ name }) => name);
  const { startS, lead } = listed;
  const label = html('small', {}, [...ranges, lead].filter(Boolean).join(', '));
  return html(
    'li',
    startS === undefined ? {} : { 'data-start-s': startS },
    html('code', {}, html('b', { class: 'byte address', title: 'address' }, address), ...bytes),
    startS === undefined ? label : html('button', { type: 'button', title: 'Show it on the scope' }, label),
  );
}

/** A line for each transfer: its address, and then its data. */
export function transfersText(source: Display | Playback, reversed: boolean): string {
  return listOf(source, Infinity)
    .map(({ transfer }) => `${bytesOf(transfer, reversed).join(' ')}\n`)
    .join('');
}

export function showTransfers(source: Display | Playback, reversed: boolean): void {
  const list = listOf(source, MOST_CHIPS_LISTED);
  const { chips } = source;
  const order = `The first bit on the wire is bit ${reversed ? 7 : 0} of each byte.`;
  let note =
    chips.length > MOST_CHIPS_LISTED ? `${MOST_CHIPS_LISTED} of ${chips.length} chips. Copy takes all.` : order;
  if (list.length === 0) note = chips.length > 0 ? 'Nothing has been sent yet.' : 'With no chip, nothing is sent.';
  setText(byId('transfers-note'), note);
  byId<HTMLButtonElement>('copy-bytes').disabled = list.length === 0;
  rebuild(byId('transfers'), [list, reversed], () => list.map((listed) => rowOf(listed, reversed)));
}
