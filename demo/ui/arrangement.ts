import type { Panel } from 'segwave';
import type { Store } from '../state/store.js';
import { byId, onClick } from './dom.js';
import { glassSize } from './glass-size.js';

const ENLARGEABLE = ['glass', 'scope'];

let shownPanel: Panel | undefined;

function sizeGlass(): void {
  if (!shownPanel) return;
  // On a phone the stage has no box of its own.
  const stageWidth = byId('stage').offsetWidth || byId('source').offsetWidth;
  const { width, height, beside } = glassSize(shownPanel, stageWidth, { width: innerWidth, height: innerHeight });
  const { style } = document.documentElement;
  style.setProperty('--glass-width', `${Math.round(width)}px`);
  style.setProperty('--glass-height', `${Math.round(height)}px`);
  byId('stage').classList.toggle('beside', beside && !document.body.dataset.enlarged);
}

export function checkEnlarged(enlarged: string): void {
  if (enlarged && !ENLARGEABLE.includes(enlarged))
    throw new Error(`enlarged must be glass or scope, not "${enlarged}"`);
}

/** Shares the stage out between the glass and the scope. */
export function arrange(panel: Panel, enlarged: string): void {
  shownPanel = panel;
  document.body.dataset.enlarged = enlarged;
  for (const view of ENLARGEABLE) byId(`enlarge-${view}`).ariaPressed = String(view === enlarged);
  sizeGlass();
}

export function listenToArrangement(store: Store): void {
  for (const view of ENLARGEABLE)
    onClick(`enlarge-${view}`, () => store.change({ enlarged: store.state.enlarged === view ? '' : view }));
  addEventListener('resize', sizeGlass);
  // A scroll bar that comes or goes changes the stage's width, but not the window's.
  new ResizeObserver(() => requestAnimationFrame(sizeGlass)).observe(byId('stage'));
}
