import type { Runner } from '../sources/firmware-runner.js';
import type { State } from '../state/state.js';
import type { Store } from '../state/store.js';
import { byId, onClick, setText } from './dom.js';
import { setValue } from './form.js';

const SERIAL_SHOWN = 4000;
/** Under this pace, the page says that the Uno is slower than a real one. */
const NEARLY_REAL_TIME = 0.9;

export function listenToFirmware(runner: Runner, store: Store, onReadings: () => void): void {
  const pins = byId<HTMLInputElement>('uno-pins');
  runner.onReadings = onReadings;
  pins.addEventListener('change', () => void store.change({ pins: pins.value }));
  onClick('uno-pause', () => {
    runner.setPaused(!runner.paused);
    onReadings();
  });
  onClick('uno-restart', () => {
    runner.forget();
    return store.change({});
  });
  onClick('uno-close', () => store.change({ firmware: '' }));
}

function showSerial(serial: string): void {
  const output = byId('serial pre');
  const isAtEnd = output.scrollTop + output.clientHeight >= output.scrollHeight - 1;
  setText(output, serial.slice(-SERIAL_SHOWN) || 'Nothing yet.');
  if (isAtEnd) output.scrollTop = output.scrollHeight;
}

export function showFirmware({ firmware, paused, pace }: Runner, state: State): void {
  document.body.classList.toggle('running', firmware !== undefined);
  byId('uno').hidden = byId('serial').hidden = firmware === undefined;
  if (!firmware) return;
  const { uno, name } = firmware;
  const pins = byId<HTMLInputElement>('uno-pins');
  pins.placeholder = uno.pins;
  if (document.activeElement !== pins) setValue(pins, state.pins);
  const slow = pace < NEARLY_REAL_TIME && !paused ? ` at ${pace.toFixed(1)}×` : '';
  setText(byId('uno-pause'), paused ? 'Continue' : 'Pause');
  setText(byId('uno-time'), `${uno.timeS.toFixed(1)} s${slow}`);
  const reading = byId('uno-reading');
  // The bar cuts a long reading short.
  reading.title = uno.read().text;
  setText(reading, reading.title);
  setText(byId('serial .note'), `${name}, on an Arduino Uno.`);
  showSerial(uno.serial);
}
