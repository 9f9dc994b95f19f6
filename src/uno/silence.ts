import type { Warning } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { counted, printable } from '../base/printable.js';
import { neededLines } from '../bus/bus.js';
import { busOf } from '../bus/list.js';
import { hexByte } from '../bus/transfer.js';
import type { DecodedCapture } from '../capture/types.js';
import { allChips } from '../chip/built-in.js';
import type { PinHistory } from './board/header.js';
import { pinLabel } from './board/labels.js';
import type { Listener } from './listener.js';
import { FEWEST_CLOCK_EDGES, framedTraffic, portTraffic, type Traffic } from './traffic.js';

const MOST_ADDRESSES_TOLD = 4;
const MOST_CHIPS_TOLD = 4;

const pinOf = (traffic: Traffic, role: string): number => traffic[role as 'select' | 'clock' | 'data'] as number;

/** As `--pins` takes them. */
function pinsOf(traffic: Traffic): string {
  return neededLines(traffic.bus)
    .map(({ name, role }) => `${name.toLowerCase()}=${pinLabel(pinOf(traffic, role))}`)
    .join();
}

function adviseOtherBus(traffic: Traffic): string {
  const names = allChips.filter((chip) => busOf(chip) === traffic.bus).map(({ name }) => name);
  const chips = listChoices(names.slice(0, MOST_CHIPS_TOLD));
  const seen = `the program seems to speak ${traffic.bus.title} on ${pinsOf(traffic)}`;
  return `${seen}, so choose its panel, or a chip such as the ${chips}`;
}

/** As a rule the clock is the busiest line of a bus, and the select line the quietest. */
function byBusiest({ chip }: Listener, moved: readonly number[], edges: Uint32Array): Traffic | undefined {
  const bus = busOf(chip.definition);
  const [clock, data, select] = moved.toSorted((a, b) => edges[b] - edges[a]);
  const hasSelect = bus.lines.some(({ role }) => role === 'select');
  return hasSelect && select !== undefined && edges[clock] >= FEWEST_CLOCK_EDGES
    ? { bus, select, clock, data }
    : undefined;
}

/** The likeliest cause, if there is one: another bus, another address, or other pins. */
function hintFor(listener: Listener, capture: DecodedCapture, history: PinHistory, moved: readonly number[]): string {
  const { chip, wires } = listener;
  const bus = busOf(chip.definition);
  const addresses = [...new Set(capture.traffic.map(({ address }) => `${hexByte(address)}H`))];
  const framed = framedTraffic(history, bus);
  // A program may well have a sensor on the board's port, so whatever else moved counts for more.
  const port = portTraffic(history);
  const others = moved.filter((pin) => pin !== port?.clock && pin !== port?.data);
  const likeliest = framed ?? byBusiest(listener, others, history.edges) ?? port;
  if (likeliest && likeliest.bus !== bus && !(port?.bus === bus && addresses.length > 0))
    return `; ${adviseOtherBus(likeliest)}`;

  const isWired = !likeliest || wires.every(({ optional, role, pin }) => optional || pin === pinOf(likeliest, role));
  // With the lines mixed up, the addresses are only noise.
  if (addresses.length > 0 && (isWired || framed?.bus !== bus)) {
    const told = listChoices(addresses.slice(0, MOST_ADDRESSES_TOLD), 'and');
    return `; its address is ${hexByte(chip.straps.address)}H, and the transfers go to ${told}`;
  }
  return isWired ? '' : `; try the pins ${pinsOf(likeliest)}`;
}

/** Says what the program did instead, when a chip has heard nothing. */
export function silenceOf(listener: Listener, capture: DecodedCapture, history: PinHistory): Warning {
  const { chip, wires } = listener;
  const { edges } = history;
  const needed = wires.filter(({ optional }) => !optional).map(({ name, pin }) => `${name} on pin ${pinLabel(pin)}`);
  const heard = `the ${printable(chip.definition.name)} heard nothing, with ${listChoices(needed, 'and')}`;

  const moved = [...edges.keys()].filter((pin) => edges[pin] > 0);
  const each = moved.map((pin) => `${pinLabel(pin)} (${counted(edges[pin], 'edge')})`);
  const pins = each.length > 0 ? `the pins that moved are ${listChoices(each, 'and')}` : 'no pin moved';
  return { code: 'silent', message: `${heard}: ${pins}${hintFor(listener, capture, history, moved)}` };
}

/** Says so if a chip has heard something, but its lines carry another bus. */
export function otherBusOn({ chip, wires }: Listener, { warnings }: DecodedCapture, history: PinHistory): Warning[] {
  const bus = busOf(chip.definition);
  const framed = framedTraffic(history, warnings.some(({ code }) => code === 'other-chip') ? undefined : bus);
  // Another device may share the clock, but not the select line.
  const isOnOwnPins = framed && wires.some(({ role, pin }) => role === 'select' && pin === framed.select);
  if (!isOnOwnPins || framed.bus === bus) return [];
  return [{ code: 'other-bus', message: adviseOtherBus(framed) }];
}
