import type { GAUGES } from './gauges.js';
import { ICONS } from './icons.js';

/** The other names by which pin tables call each icon, in lower case and without spaces. */
const ALIASES: Readonly<Record<string, RegExp>> = {
  battery: /^(bat|batt|batteryfull)$/,
  'battery-low': /^(low?bat(t|tery)?|bat(t|tery)?low?)$/,
  signal: /^(sig|rssi)$/,
  antenna: /^(ant|aerial)$/,
  wifi: /^(wlan|wireless)$/,
  bluetooth: /^(bt|ble)$/,
  bell: /^(alarm|alm)$/,
  clock: /^timer$/,
  colon: /^(:|col)$/,
  degrees: /^(°|deg|degree)$/,
  celsius: /^(°|deg|degrees?)c$/,
  fahrenheit: /^(°|deg|degrees?)f$/,
  percent: /^(%|pct)$/,
  up: /^(↑|▲|arrowup|uparrow)$/,
  down: /^(↓|▼|arrowdown|downarrow)$/,
  left: /^(←|◀|arrowleft|leftarrow)$/,
  right: /^(→|arrow|arrowright|rightarrow)$/,
  play: /^▶$/,
  record: /^rec$/,
  forward: /^(ffwd|fwd|fastforward)$/,
  rewind: /^rew$/,
  lock: /^(locked|padlock|keylock)$/,
  speaker: /^(spk|sound|buzzer)$/,
  moon: /^night$/,
  drop: /^(water|droplet)$/,
  bolt: /^(charge|charging|lightning)$/,
  warning: /^(warn|alert|⚠)$/,
};

const GAUGE_ALIASES: Readonly<Record<keyof typeof GAUGES, RegExp>> = {
  battery: /^bat(t|tery)?(bar|level)?$/,
  signal: /^(sig|signal|rssi|ant|antenna|gsm|rf)(bar|level)?$/,
  wifi: /^(wifi|wlan)$/,
  bars: /^(bar|bars|bargraph|graph|level|lvl|vol|volume|vu|meter|progress|gauge)$/,
};

const UNIT =
  /^(%?rh|[mμunk]?(v|a|w|wh|ah|hz|ω|ohms?|pa|bar)|[μunp]f|[mck]m|[mk]g|ml|hpa|psi|dbm?|rpm|ppm|bpm|mp[hg]|kph|km\/?h|kts?|lbs?|oz|ft|[ap]m|met(re|er)s|feet|miles)$/;

function plain(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[ _-]|icon/g, '');
}

function matchOf(aliases: Readonly<Record<string, RegExp>>, name: string): string | undefined {
  return Object.keys(aliases).find((icon) => aliases[icon].test(name));
}

/** The icon that a symbol's name suggests. */
export function iconFor(name: string): string | undefined {
  const key = plain(name);
  return Object.hasOwn(ICONS, key) ? key : matchOf(ALIASES, key);
}

/** The gauge that a level's name suggests. */
export function gaugeFor(name: string): string | undefined {
  return matchOf(GAUGE_ALIASES, plain(name));
}

/** Whether a symbol says what the digits measure, and so belongs beside them. */
export function isUnit(name: string): boolean {
  return UNIT.test(plain(name)) || ['degrees', 'celsius', 'fahrenheit', 'percent'].includes(iconFor(name) ?? '');
}
