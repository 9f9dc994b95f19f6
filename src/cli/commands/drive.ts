import type { Command } from 'commander';
import { SegwaveError, type Warning } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { DEFAULT_STEP_SECONDS, Display } from '../../display/display.js';
import { type DisplayOptions, pick } from '../../display/options.js';
import type { KeyEvent } from '../../driver/key-reader.js';
import { compose, TEXT_OPTION_NAMES } from '../../panel/compose/compose.js';
import type { Content } from '../../panel/compose/content.js';
import type { Marquee } from '../../panel/compose/marquee.js';
import { glassToTerminal } from '../../render/glass/terminal.js';
import { addDisplayFlags, contentOf, type DisplayFlags, displayOptionsOf } from '../flags/display.js';
import { withJsonAndExamples } from '../flags/values.js';
import { addViaFlag, checkViaSuits, connect, parseVia, type Via } from '../flags/via.js';
import { displayJson } from '../reports/show.js';
import { type Io, report, warn } from '../terminal/io.js';
import { LiveDisplay } from '../terminal/live-display.js';

interface DriveFlags extends DisplayFlags {
  via?: string;
  once?: boolean;
  json?: boolean;
}

/** What is to be sent, as a virtual display took it. */
interface Rehearsal {
  readonly pattern: Uint8Array;
  readonly marquee?: Marquee;
  readonly chip: NonNullable<Display['chip']>;
  readonly chipCount: number;
  readonly warnings: Warning[];
}

export function define(command: Command, io: Io): void {
  addViaFlag(command).option('--once', 'send and exit; with --scroll, after one pass');
  withJsonAndExamples(
    command,
    'drive 87.9 --panel toyota-86120-08010 --via virtual',
    'drive "NOW PLAYING" --scroll --via gpio:ce=17,cl=27,di=22,do=23',
    'drive 21.5 --panel my-glass.json --via serial:/dev/ttyUSB0 --once',
    'drive 21.5 --panel my-glass.json --chip pcf8576 --via i2c:/dev/i2c-1',
  );
  addDisplayFlags(command).action((text: string | undefined, flags: DriveFlags) => drive(text, flags, io));
}

async function drive(text: string | undefined, flags: DriveFlags, io: Io): Promise<void> {
  const via = parseVia(flags.via);
  const options = await displayOptionsOf(flags);
  const { pattern, marquee, chip, chipCount, warnings } = await rehearse(options, contentOf(text, flags), flags);
  checkViaSuits(via, chip);
  const transport = await connect(via, chipCount, io);
  const signal = io.interruption();
  // Closing at once ends any wait for a board that has gone.
  signal.addEventListener('abort', () => transport?.close?.());
  const keyChips = Array.from(
    { length: Math.min(options.threeWire ? 1 : chipCount, via.doCount) },
    (_, index) => index,
  );
  const keys: KeyEvent[] = [];
  let display: Display | undefined;
  try {
    display = new Display({ ...options, transport, keyChips, skipStale: true });
    warn(io, warnings);
    await display.showPattern(pattern);
    const readsKeys = !flags.once && keyChips.length > 0 && display.setup?.settings.keyScan === true;
    if (!flags.json) io.out(`${introduction(display, via, { ...flags, readsKeys }, io).join('\n')}\n`);
    const live = new LiveDisplay(display, io, signal);
    if (readsKeys) live.listen((event) => (flags.json ? keys.push(event) : printKey(event, io)));
    await Promise.all([
      marquee && live.scroll(marquee, flags.step ?? DEFAULT_STEP_SECONDS, flags.once ?? false),
      !flags.once && live.keepRefreshing(),
      readsKeys && !transport && live.tapTypedKeys(),
    ]);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    io.progress('');
    await (display ?? transport)?.close?.();
  }
  const json = display && flags.json ? { ...displayJson(display, {}), keys } : undefined;
  // The warnings were due before the first byte, so they are not told again.
  if (json) report({ ...io, err: () => {} }, flags, { json: () => json, lines: () => [], warnings });
}

/** Whatever can be refused is refused here, before any hardware is opened. */
async function rehearse(options: DisplayOptions, content: Content, flags: DriveFlags): Promise<Rehearsal> {
  const display = new Display(options);
  const { chip } = display;
  if (!chip) throw new SegwaveError('invalid-argument', 'drive needs a chip; choose one with --chip');
  const marquee = flags.scroll ? display.marquee(content) : undefined;
  if (marquee) await display.scroll(marquee, { stepSeconds: flags.step, signal: AbortSignal.abort() });
  const { pattern, warnings } = marquee
    ? { pattern: marquee.patternAt(0), warnings: marquee.warnings }
    : compose(display.panel, content, pick(options, TEXT_OPTION_NAMES));
  await display.showPattern(pattern);
  return { pattern, marquee, chip, chipCount: display.chips.length, warnings: [...warnings, ...display.warnings()] };
}

function introduction(display: Display, via: Via, flags: DriveFlags & { readsKeys: boolean }, io: Io): string[] {
  const sent = printable(`Sent to the ${display.chip?.name} via ${via.name}.`);
  const keys = via.open ? 'Press its keys.' : "Type a key's name or KD number to press it.";
  const advice = [sent, flags.readsKeys && keys, !flags.once && 'Ctrl-C ends.'];
  return [...glassToTerminal(display.panel, display.preview.settle(), io.style), advice.filter(Boolean).join(' ')];
}

function printKey({ type, key, name, chipIndex, sleep }: KeyEvent, io: Io): void {
  const place = chipIndex > 0 ? `${chipIndex + 1}:KD${key}` : `KD${key}`;
  io.progress('');
  io.out(`${type.padEnd(6)}${name ? `${printable(name)} (${place})` : place}${sleep ? ', asleep' : ''}\n`);
}
