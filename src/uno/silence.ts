import type { Warning } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { counted, printable } from '../base/printable.js';
import { busOf } from '../bus/list.js';
import { hexByte } from '../bus/transfer.js';
import type { DecodedCapture } from '../capture/types.js';
import { pinLabel } from './board/header.js';
import type { Listener } from './listener.js';

/** As a rule the clock is the busiest line of a bus, and the select line the quietest. */
const BUSIEST_FIRST = ['clock', 'data', 'select'];
const FEWEST_CLOCK_EDGES = 16;
const MOST_ADDRESSES_TOLD = 4;

/** `--pins` for the pins that moved most, if that is not what was given. */
function guessPins({ wires, chip }: Listener, moved: readonly number[], edges: Uint32Array): string {
  const lines = busOf(chip.definition).lines.filter(({ optional }) => !optional);
  const busiest = moved.toSorted((a, b) => edges[b] - edges[a]);
  const pinOf = (role: string): number => busiest[BUSIEST_FIRST.indexOf(role)];
  if (lines.length < BUSIEST_FIRST.length || busiest.length < lines.length) return '';
  if (edges[busiest[0]] < FEWEST_CLOCK_EDGES) return '';
  if (wires.every(({ optional, role, pin }) => optional || pin === pinOf(role))) return '';
  return `; try the pins ${lines.map(({ name, role }) => `${name.toLowerCase()}=${pinLabel(pinOf(role))}`).join()}`;
}

/** Says what the program did instead, when a chip has heard nothing. `edges` counts them for each of the Uno's pins. */
export function silenceOf(listener: Listener, { traffic }: DecodedCapture, edges: Uint32Array): Warning {
  const { chip, wires } = listener;
  const needed = wires.filter(({ optional }) => !optional).map(({ name, pin }) => `${name} on pin ${pinLabel(pin)}`);
  const heard = `the ${printable(chip.definition.name)} heard nothing, with ${listChoices(needed, 'and')}`;

  const moved = [...edges.keys()].filter((pin) => edges[pin] > 0);
  const each = moved.map((pin) => `${pinLabel(pin)} (${counted(edges[pin], 'edge')})`);
  const pins = each.length > 0 ? `the pins that moved are ${listChoices(each, 'and')}` : 'no pin moved';

  const addresses = [...new Set(traffic.map(({ address }) => `${hexByte(address)}H`))].slice(0, MOST_ADDRESSES_TOLD);
  const elsewhere = `; its address is ${hexByte(chip.straps.address)}H, and the transfers go to ${listChoices(addresses, 'and')}`;
  const hint = addresses.length > 0 ? elsewhere : guessPins(listener, moved, edges);
  return { code: 'silent', message: `${heard}: ${pins}${hint}` };
}
