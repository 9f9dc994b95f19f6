import { openWebSerial } from 'segwave';
import type { Bench } from '../sources/live-display.js';
import type { Store } from '../state/store.js';
import { byId, onClick, setText, showError } from './dom.js';

const NO_WEB_SERIAL = 'This browser has no Web Serial. Chrome and Edge have it, on an https or localhost page.';
const LINK_DOWN =
  'The link is down, so the real glass may be out of date. If the board is plugged in again and does not come back, the browser has forgotten it: choose its port again.';
const UNTESTED = 'segwave has not been tested on real silicon.';

/** The state lets go of the bridge when the user does, when it refuses the panel, and when a link is followed. */
function closeIfUnused(bench: Bench): void {
  if (bench.transport) return;
  Promise.resolve(bench.bridge?.close?.()).catch(showError);
  bench.bridge = undefined;
}

export function listenToHardware(bench: Bench, store: Store): void {
  const button = byId<HTMLButtonElement>('connect');
  const disconnect = (): Promise<unknown> => store.change({ connected: false });
  const connect = async (): Promise<void> => {
    bench.bridge ??= await openWebSerial();
    await store.change({ connected: true });
  };
  const whileDisabled = async (work: () => Promise<unknown>): Promise<void> => {
    button.disabled = true;
    try {
      await work();
    } catch (error) {
      // Closing the browser's list of ports is no fault.
      if (((error as Error).cause as Error | undefined)?.name !== 'NotFoundError') throw error;
    } finally {
      button.disabled = false;
    }
  };
  onClick('connect', () => whileDisabled(store.state.connected ? disconnect : connect));
  onClick('choose-port', () => whileDisabled(() => disconnect().then(connect)));
}

export function showHardware(bench: Bench): void {
  const { display, transport } = bench;
  closeIfUnused(bench);
  const provisional = display.warnings().find(({ code }) => code === 'provisional-layout');
  byId('hardware').hidden = !display.chip;
  byId('evidence').classList.toggle('caution', provisional !== undefined);
  setText(byId('evidence'), provisional ? `Warning: ${provisional.message}. ${UNTESTED}` : UNTESTED);
  setText(byId('connect'), transport ? 'Disconnect' : 'Connect');
  if (!('serial' in navigator)) byId<HTMLButtonElement>('connect').disabled = true;
}

export function showLink(bench: Bench): void {
  setText(byId('link'), describeLink(bench));
  byId('choose-port').hidden = !(bench.transport && bench.linkFault);
}

function describeLink({ display, transport, linkFault }: Bench): string {
  if (!('serial' in navigator)) return NO_WEB_SERIAL;
  if (!transport) return 'It takes an Arduino that runs the bridge sketch.';
  if (linkFault) return LINK_DOWN;
  return `Connected. The bridge sends all this to the ${display.chip?.name}.`;
}
