import { checkFields, checkObject } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { isFunction, isText } from '../base/kinds.js';
import { quote } from '../base/printable.js';
import { describeDrive } from '../base/quantity.js';
import { DEFAULT_BUS } from '../bus/list.js';
import type { Setup } from '../chip/control/setup.js';
import { bitsAtOne } from '../chip/describe.js';
import { evidenceWarnings } from '../chip/evidence.js';
import type { Display } from '../display/display.js';
import type { Driver } from '../driver/driver.js';
import { Composer } from '../panel/compose/compose.js';
import { cBus } from './driver/bus.js';
import { cKeys } from './driver/keys.js';
import { cSettings } from './driver/settings.js';
import { FirmwareFrame } from './frame.js';
import { cGlass, chipFrame, rowFrame } from './glass.js';
import { cLevels } from './levels.js';
import { cDefinitions, cSpelledDefinitions, namesOf } from './names.js';
import { cOverview } from './overview.js';
import { cComment, cHeader, cHeading, withPrefix } from './source.js';
import { cNumbers } from './text/numbers.js';
import { C_PRINT_FUNCTIONS } from './text/print.js';
import { C_SCROLL } from './text/scroll.js';
import { cTextTables, hasWideGlyphs } from './text/tables.js';
import { cTransfers } from './transfers.js';

/** The names and the bit order of a C header. */
export interface HeaderOptions {
  /** How every name begins. The default is `segwave`. */
  readonly prefix?: string;
  /** Reverses the bits of every byte, for an SPI port that sends the highest bit first. */
  readonly msbFirst?: boolean;
}

// With PROGMEM itself, avr-gcc 5 warns of any two tables that happen to be equal.
const C_TABLE_ACCESS = `/* On an AVR the tables stay in flash, and take their own instructions to read. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define LCD_ROM __attribute__((section(".progmem.lcd")))
#define LCD_READ_BYTE(entry) pgm_read_byte(&(entry))
#define LCD_READ_WORD(entry) pgm_read_word(&(entry))
#define LCD_READ_LONG(entry) pgm_read_dword(&(entry))
#define LCD_SHARED static __attribute__((noinline, unused)) /* One copy is smaller than several. */
#else
#define LCD_ROM
#define LCD_READ_BYTE(entry) ((uint8_t)(entry))
#define LCD_READ_WORD(entry) (entry)
#define LCD_READ_LONG(entry) (entry)
#define LCD_SHARED static inline
#endif`;

const OPT_IN = [
  '',
  cComment('Define LCD_DRIVER to have the rest. Without it, these names stay free for firmware that has its own.'),
  '#ifdef LCD_DRIVER',
];

/** A C header with the refresh that a driver holds, and no panel. */
export function transfersHeader(driver: Driver, setup: Setup, options: HeaderOptions): string {
  const frame = new FirmwareFrame(driver, setup, options.msbFirst);
  return wholeFile(chipRemarks(frame), [C_TABLE_ACCESS, '', ...cTransfers(frame)], options);
}

/**
 * A C header with the bytes of what a display shows, and a whole driver for that glass. The tables are made for the
 * display's font, custom glyphs and mounting.
 */
export function displayHeader(display: Display, options: HeaderOptions = {}): string {
  checkFields('the display', display, 'a Display', { show: isFunction });
  checkObject('the options', options);
  return glassHeader(display, options, true);
}

/**
 * Firmware for the first release had to write its own driver, with names that ours may take too. With
 * `keepsNamesFree`, a header that such firmware could include has the newer functions only on request.
 */
export function glassHeader(display: Display, options: HeaderOptions, keepsNamesFree: boolean): string {
  const { panel, preview, driver, setup, textOptions } = display;
  const { wiring } = preview;
  const frame = driver && setup && new FirmwareFrame(driver, setup, options.msbFirst, wiring.bits);
  const glass = frame ? chipFrame(frame, wiring) : rowFrame(panel, wiring);
  const composer = new Composer(panel, textOptions);
  const lines = panel.fields.map((field) => composer.lineOf(field));
  const width = Math.max(glass.size, panel.segmentCount) >= 0xffff || hasWideGlyphs(lines) ? 32 : 16;
  const hasText = lines.length > 0;
  const part = (title: string, content: readonly string[] | false | undefined): string[] =>
    content && content.length > 0 ? [...cHeading(title), ...content] : [];

  const isOptIn = keepsNamesFree && frame?.bus === DEFAULT_BUS;
  const names = namesOf(panel);
  const spelled = cSpelledDefinitions(names);

  const basics = [
    ...part(`The names of the glass`, [`#define LCD_SEGMENTS ${panel.segmentCount}`, ...cDefinitions(names)]),
    ...(isOptIn ? [] : spelled),
    '',
    C_TABLE_ACCESS,
    ...part('Transfers', frame && cTransfers(frame)),
    ...part('Frames and segments', cGlass(glass, width)),
    ...part('Text', hasText && [...cTextTables(composer, lines, panel.segmentCount, width), '', C_PRINT_FUNCTIONS]),
  ];
  const newer = [
    ...part('Numbers', hasText && cNumbers(lines)),
    ...part('Levels', cLevels(panel)),
    ...part('Scrolling', hasText && [C_SCROLL]),
    ...part('Sleep and blinking', frame && cSettings(frame, wiring)),
    ...part('The bus', frame && cBus(frame)),
    ...part('Keys', frame && cKeys(frame)),
  ];
  const body = [...basics, ...(isOptIn ? [...OPT_IN, ...spelled, ...newer, '', '#endif'] : newer)];
  const remarks = [
    `The glass: ${panel.name}${textOptions.upsideDown ? ', mounted upside down' : ''}.`,
    ...(frame ? chipRemarks(frame) : ["There is no chip: the frames are for a processor's own LCD peripheral."]),
  ];
  return wholeFile(remarks, [...cOverview(body, isOptIn), ...body], options);
}

function chipRemarks({ setup, highestFirst }: FirmwareFrame): string[] {
  const { layout, settings } = setup;
  const setBits = bitsAtOne(setup).join(' ') || 'none';
  return [
    `${layout.chip.name}, ${describeDrive(layout.duty, settings.bias)}. Control bits at 1: ${setBits}.`,
    `Send the ${highestFirst ? 'highest' : 'lowest'} bit of each byte first.`,
    `Evidence for the frame layout: ${layout.mode.evidence}. segwave has not been tested on real silicon.`,
    ...evidenceWarnings(layout).map(({ message }) => `Warning: ${message}.`),
  ];
}

function wholeFile(remarks: readonly string[], body: readonly string[], { prefix = 'segwave' }: HeaderOptions): string {
  if (!isText(prefix) || !/^[A-Za-z]\w*$/.test(prefix))
    throw new SegwaveError('invalid-argument', `the prefix must be a C name such as lcd, not ${quote(prefix)}`);
  const cure = 'Export each with a --prefix of its own.';
  return cHeader(`${prefix.toUpperCase()}_H`, remarks, withPrefix(body, prefix), cure);
}
