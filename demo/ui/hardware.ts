import { openWebSerial } from 'segwave';
import type { LiveDisplay } from '../sources/live-display.js';
import type { Store } from '../state/store.js';
import { byId, onClick, setText, showError } from './dom.js';

const NO_WEB_SERIAL = 'This browser has no Web Serial. Chrome and Edge have it, on an https or localhost page.';
const LINK_DOWN =
  'The link is down, so the real glass may be out of date. If the board is plugged in again and does not come back, the browser has forgotten it: choose its port again.';
const UNTESTED = 'segwave has not been tested on real silicon.';

/** The state lets go of the bridge when the user does, when it refuses the panel, and when a link is followed. */
function closeIfUnused(live: LiveDisplay): void {
  if (live.transport || live.isLent) return;
  Promise.resolve(live.bridge?.close?.()).catch(showError);
  live.bridge = undefined;
}

export async function toggleConnection(live: LiveDisplay, store: Store): Promise<void> {
  const connected = !store.state.connected;
  try {
    if (connected) live.bridge ??= await openWebSerial();
    await store.change({ connected });
  } catch (error) {
    // Closing the browser's list of ports is no fault.
    if (((error as Error).cause as Error | undefined)?.name !== 'NotFoundError') throw error;
  }
}

export function listenToHardware(live: LiveDisplay, store: Store): void {
  const button = byId<HTMLButtonElement>('connect');
  const toggle = (): Promise<void> => toggleConnection(live, store);
  const whileDisabled = (work: () => Promise<unknown>): Promise<unknown> => {
    button.disabled = true;
    return work().finally(() => {
      button.disabled = false;
    });
  };
  onClick('connect', () => whileDisabled(toggle));
  onClick('choose-port', () => whileDisabled(() => store.change({ connected: false }).then(toggle)));
}

export function showHardware(live: LiveDisplay): void {
  const { display, transport } = live;
  closeIfUnused(live);
  const provisional = display.warnings().find(({ code }) => code === 'provisional-layout');
  byId('hardware').hidden = !display.chip;
  byId('evidence').classList.toggle('caution', provisional !== undefined);
  setText(byId('evidence'), provisional ? `Warning: ${provisional.message}. ${UNTESTED}` : UNTESTED);
  setText(byId('connect'), transport ? 'Disconnect' : 'Connect');
  if (!('serial' in navigator)) byId<HTMLButtonElement>('connect').disabled = true;
}

export function showLink(live: LiveDisplay): void {
  setText(byId('link'), describeLink(live));
  byId('choose-port').hidden = !(live.transport && live.linkFault);
}

function describeLink({ display, transport, linkFault }: LiveDisplay): string {
  if (!('serial' in navigator)) return NO_WEB_SERIAL;
  if (!transport) return 'It takes an Arduino that runs the bridge sketch.';
  if (linkFault) return LINK_DOWN;
  return `Connected. The bridge sends all this to the ${display.chip?.name}.`;
}
