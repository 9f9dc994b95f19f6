import { type BitField, type Display, formatTransfer, msbFirst, type Playback, type Transfer } from 'segwave';
import type { Scene } from '../sources/scene.js';
import { placeOfEvent } from './capture-list.js';
import { byId, html, rebuild, setText } from './dom.js';
import { controlNamed, offer } from './form.js';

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
const NIBBLE_BITS = 4;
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

function listOf({ display, playback, firmware }: Scene, mostChips: number): ListedTransfer[] {
  if (!firmware) return playback ? latestOf(playback) : refreshOf(display, mostChips);
  return firmware.transfers.map((transfer) => ({
    lead: `${transfer.startS.toFixed(4)} s`,
    transfer,
    fields: transfer.fields,
  }));
}

/** A frame that is not whole bytes, in runs of bits: its fields, and its display data by nibbles. */
function bitRunsOf({ transfer, fields }: ListedTransfer): { text: string; field?: BitField }[] {
  const { bits = '' } = formatTransfer(transfer);
  const runs: { text: string; field?: BitField }[] = [];
  for (let start = 0; start < bits.length; start += runs[runs.length - 1].text.length) {
    const field = fields.find(({ offset, length }) => start >= offset && start < offset + length);
    const length = field && field.kind !== 'display' ? field.length : NIBBLE_BITS;
    runs.push({ text: bits.slice(start, start + length), field });
  }
  return runs;
}

function isInBits({ transfer }: ListedTransfer, reversed: boolean): boolean {
  return !reversed && formatTransfer(transfer).bits !== undefined;
}

/** The address is empty on a bus that has none. */
function bytesOf({ transfer }: ListedTransfer, reversed: boolean): { address: string; data: string[] } {
  const { address, data } = formatTransfer(reversed ? msbFirst(transfer) : transfer);
  return { address, data: data ? data.split(' ') : [] };
}

/** I²C and SPI send the highest bit first as they are. */
function isHighestFirst(transfer: Transfer): boolean {
  return msbFirst(transfer) === transfer;
}

function byteElement(hex: string, index: number, { transfer, fields }: ListedTransfer, reversed: boolean): HTMLElement {
  const owners = Array.from({ length: 8 }, (_, bit) =>
    fields.find(({ offset, length }) => index * 8 + bit >= offset && index * 8 + bit < offset + length),
  );
  const kind = KINDS.find((candidate) => owners.some((owner) => owner?.kind === candidate)) ?? 'fixed';
  const title = [...new Set(owners.flatMap((owner) => owner?.name ?? []))].join(', ');
  const element = html('span', { class: `byte ${kind}`, title }, hex);
  // The highest bit is on the left, as in the digits.
  const stripes = (reversed || isHighestFirst(transfer) ? owners : owners.toReversed()).map(
    (owner, place) => `var(--${owner?.kind ?? 'fixed'}) 0 ${(place + 1) * 12.5}%`,
  );
  element.style.setProperty('--bits', `linear-gradient(to right, ${stripes})`);
  return element;
}

function wordElements(listed: ListedTransfer, reversed: boolean): HTMLElement[] {
  if (isInBits(listed, reversed)) {
    return bitRunsOf(listed).map(({ text, field }) =>
      html('span', { class: `byte ${field?.kind ?? 'fixed'}`, title: field?.name ?? '' }, text),
    );
  }
  const { address, data } = bytesOf(listed, reversed);
  return [
    ...(address ? [html('b', { class: 'byte address', title: 'address' }, address)] : []),
    ...data.map((hex, index) => byteElement(hex, index, listed, reversed)),
  ];
}

/** The display data, and off CCB the commands too. */
function namesOf({ transfer, fields }: ListedTransfer, reversed: boolean): string[] {
  const named = fields.filter(({ kind }) => (transfer.bus ? kind !== 'fixed' : kind === 'display'));
  const names = named.map(({ name, value }) => (value === undefined ? name : `${name} ${value}`));
  return reversed && formatTransfer(transfer).bits !== undefined ? [...names, `${transfer.bitCount} bits`] : names;
}

function rowOf(listed: ListedTransfer, reversed: boolean): HTMLElement {
  const words = wordElements(listed, reversed).flatMap((word, index) => (index > 0 ? [' ', word] : word));
  const { startS, lead } = listed;
  const label = html('small', {}, [...namesOf(listed, reversed), lead].filter(Boolean).join(', '));
  return html(
    'li',
    startS === undefined ? {} : { 'data-start-s': startS },
    html('code', {}, ...words),
    startS === undefined ? label : html('button', { type: 'button', title: 'Show it on the scope' }, label),
  );
}

/** A line for each transfer: its address, if it has one, and then its data. */
export function transfersText(scene: Scene, reversed: boolean): string {
  return listOf(scene, Infinity)
    .map((listed) => `${wordsOf(listed, reversed).join(' ')}\n`)
    .join('');
}

function wordsOf(listed: ListedTransfer, reversed: boolean): string[] {
  if (isInBits(listed, reversed)) return bitRunsOf(listed).map(({ text }) => text);
  const { address, data } = bytesOf(listed, reversed);
  return address ? [address, ...data] : data;
}

function describeOrder(listed: ListedTransfer, reversed: boolean): string {
  if (isInBits(listed, reversed)) return 'The bits are in the order of the wire.';
  const firstBit = reversed || isHighestFirst(listed.transfer) ? 7 : 0;
  const padding =
    formatTransfer(listed.transfer).bits === undefined ? '' : ' Send only as many bits as each frame has.';
  return `The first bit on the wire is bit ${firstBit} of each byte.${padding}`;
}

export function showTransfers(scene: Scene, reversed: boolean): void {
  const list = listOf(scene, MOST_CHIPS_LISTED);
  const { chips } = scene.source;
  const first = list.at(0);
  const order = first ? describeOrder(first, reversed) : '';
  let note =
    chips.length > MOST_CHIPS_LISTED ? `${MOST_CHIPS_LISTED} of ${chips.length} chips. Copy takes all.` : order;
  if (list.length === 0) note = chips.length > 0 ? 'Nothing has been sent yet.' : 'With no chip, nothing is sent.';
  setText(byId('transfers-note'), note);
  offer(controlNamed('msbFirst'), !first || !isHighestFirst(first.transfer));
  byId('legend-address').hidden = chips.at(0)?.definition.address === '';
  setText(byId('legend-dd'), chips.at(0)?.definition.commands ? 'RAM address' : 'DD');
  byId<HTMLButtonElement>('copy-bytes').disabled = list.length === 0;
  rebuild(byId('transfers'), [list, reversed], () => list.map((listed) => rowOf(listed, reversed)));
}
