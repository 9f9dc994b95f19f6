import { describeDrive } from '../../base/quantity.js';
import type { SeenTransfer } from '../../bus/decoding/seen-transfer.js';
import type { ChipDefinition } from '../definition.js';
import { fieldsOf } from '../families/list.js';
import { allSubaddresses, Listeners } from './listeners.js';
import type { TimelineContext } from './reader.js';

/** Changes with a longer pause between them are two updates of the glass. */
export const UPDATE_GAP_NS = 30e6;

export interface Outlook {
  /** The chips to show, as they were when the capture began. */
  readonly listeners: Listeners;
  /** Whether a chip ever acknowledges the address. */
  readonly isAcknowledged: boolean;
}

/** Finds out what has to be known before the first transfer: which chips are there, and whether they were set up. */
export function lookAhead(chip: ChipDefinition, context: TimelineContext): Outlook {
  const { address, subaddress, report } = context;
  let isAcknowledged = false;
  for (const seen of writesIn(context, false)) isAcknowledged ||= seen.answered;
  const writes = (): Iterable<SeenTransfer> => writesIn(context, isAcknowledged);

  const duty = context.duty ?? firstDutySelected(new Listeners(chip, address, [0]), writes());
  const listenersOf = (subaddresses: readonly number[], setUp: boolean, cascaded?: boolean): Listeners => {
    const listeners = new Listeners(chip, address, subaddresses, cascaded);
    return setUp ? listeners.setUp(duty, subaddress) : listeners;
  };
  const all = allSubaddresses(chip);
  const beganLate = !context.fromPowerOn && lacksSetup(listenersOf(all, false), listenersOf(all, true), writes());
  const written = all.length > 1 ? writtenSubaddresses(listenersOf(all, beganLate), writes()) : all;
  const first = subaddress ?? written.at(0) ?? 0;
  const shown = all.slice(first, Math.max(first, ...written) + 1);
  const listeners = listenersOf(shown, beganLate, written.length > 1);
  if (beganLate) {
    const [{ bias }] = listeners.chips;
    const assumed = `the display is assumed to be on, at ${describeDrive(duty, bias)}, and blank until it is written`;
    report({ code: 'assumed-setup', message: `no whole set-up comes before the first data, so ${assumed}` });
  }
  if (written.some((each) => each < first)) {
    const message = `the chips before subaddress ${first} are left out; the first that is written to is ${written[0]}`;
    report({ code: 'other-subaddresses', message });
  }
  return { listeners, isAcknowledged };
}

function* writesIn({ transfers, address }: TimelineContext, onlyAnswered: boolean): Generator<SeenTransfer> {
  for (const seen of transfers)
    if (seen.address === address && !seen.isRead && (seen.answered || !onlyAnswered)) yield seen;
}

/** The first duty that the capture changes to, or else that of power-on. Firmware seldom has two. */
function firstDutySelected(listeners: Listeners, writes: Iterable<SeenTransfer>): number {
  const [chip] = listeners.chips;
  const atPowerOn = chip.duty;
  for (const seen of writes) {
    listeners.write(seen);
    if (chip.duty !== atPowerOn) break;
  }
  return chip.duty;
}

/** Whether the first update that lights anything would turn out differently on chips that were set up before it. */
function lacksSetup(fresh: Listeners, running: Listeners, writes: Iterable<SeenTransfer>): boolean {
  let litNs: number | undefined;
  let beginsWithData: boolean | undefined;
  let missesSetup = false;
  for (const seen of writes) {
    if (litNs !== undefined && seen.startNs - litNs > UPDATE_GAP_NS) break;
    beginsWithData ??= fieldsOf(running.chips[0].memory.layout, seen).some(({ kind }) => kind === 'display');
    if (fresh.write(seen).some(({ code }) => code === 'not-set-up')) missesSetup = true;
    running.write(seen);
    if (running.chips.some(({ memory }) => memory.display.some(Boolean))) litNs ??= seen.endNs;
  }
  // After commands, a step of the set-up that is missing is the firmware's fault. With none before, it is the capture's.
  if (missesSetup && beginsWithData) return true;
  return fresh.showing !== running.showing || fresh.chips[0].duty !== running.chips[0].duty;
}

/** Data for a subaddress that nobody acknowledges show that no chip is there, unless nobody acknowledges anything. */
function writtenSubaddresses(listeners: Listeners, writes: Iterable<SeenTransfer>): number[] {
  const addressed = new Set<number>();
  const answering = new Set<number>();
  for (const seen of writes)
    listeners.takersOf(seen).forEach((takers, byte) => {
      for (const taker of takers) (seen.reply[byte] ? answering : addressed).add(taker);
    });
  return [...(answering.size > 0 ? answering : addressed)].sort((a, b) => a - b);
}
