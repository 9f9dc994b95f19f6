import { bitAt } from '../../base/bits.js';
import { SegwaveError } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { planSetup, type Setup } from '../../chip/control/setup.js';
import { bitNames, codeFor, valuesOf } from '../../chip/control/table.js';
import type { ControlBits, ControlTable } from '../../chip/definition.js';
import { connectionOf, type Wiring } from '../../display/wiring.js';
import type { FirmwareFrame } from '../frame.js';
import { cComment, cHex, cList, cRows } from '../source.js';

/** A place in a chip's bytes, and the choices in which it is 1: bit n for choice n. */
type SettingBit = readonly [place: number, choices: number];

/** A bit of a 16-bit word for each, and one of them is for no blinking. */
const MOST_BLINK_RATES = 15;
const LONGEST_PERIOD_MS = 0xffff;

const C_CHOOSE = `/* A setting is a table of bits. Each row has a bit's place in a chip's bytes, and the choices in which it is 1. */
static inline void lcd_choose(lcd_frame frame, const uint16_t (*rows)[2], unsigned count, unsigned choice) {
  for (lcd_entry chip = 0; chip < LCD_CHIPS; chip++) {
    for (unsigned row = 0; row < count; row++) {
      lcd_entry bit = (lcd_entry)(chip * 8 * LCD_BYTES + LCD_READ_WORD(rows[row][0]));
      lcd_put_frame_bit(frame, bit, (LCD_READ_WORD(rows[row][1]) >> choice) & 1);
    }
  }
}`;

/** The functions that change a frame's settings, as far as the chip has them. */
export function cSettings(frame: FirmwareFrame, wiring: Wiring): string[] {
  return [C_CHOOSE, ...cSleep(frame), ...cHide(frame), ...cBlink(frame, wiring)];
}

/** The bits of a frame that differ between some choices, each given as a change to the control bits. */
function settingBits(frame: FirmwareFrame, choices: readonly ControlBits[]): SettingBit[] {
  const frames = choices.map((changes) => frame.bytesWith({ ...frame.setup.control, ...changes }));
  const always = 2 ** choices.length - 1;
  return Array.from({ length: 8 * frame.bytesPerChip }, (_, place): SettingBit => {
    return [place, frames.reduce((sum, bytes, choice) => sum + (bitAt(bytes, place) << choice), 0)];
  }).filter(([, ones]) => ones !== 0 && ones !== always);
}

/** A setting's table, and the statement that applies it. */
function cSetting(name: string, bits: readonly SettingBit[], choice: string): { table: string; apply: string } {
  const rows = bits.map(([place, choices]) => cList([place, cHex(choices)]));
  return {
    table: `static const uint16_t ${name}[${bits.length}][2] LCD_ROM = ${cList(rows)};`,
    apply: `lcd_choose(frame, ${name}, ${bits.length}, ${choice});`,
  };
}

function cSwitch(name: string, state: string, remark: string, bits: readonly SettingBit[]): string[] {
  if (bits.length === 0) return [];
  const { table, apply } = cSetting(`${name}_bits`, bits, `${state} != 0`);
  return [
    '',
    table,
    '',
    cComment(remark),
    `static inline void ${name}(lcd_frame frame, int ${state}) {`,
    `  ${apply}`,
    '}',
  ];
}

/** The control bits with the chip awake or asleep, and all else as it is. */
function controlWith({ layout, control, settings }: Setup, sleep: boolean): ControlBits {
  if (sleep === settings.sleep) return control;
  const sleepBits = bitNames(layout.chip.sleep?.bits ?? '');
  const bits = Object.fromEntries(Object.entries(control).filter(([name]) => !sleepBits.includes(name)));
  return planSetup(layout.chip, { duty: layout.duty, sleep, bits }).control;
}

function cSleep(frame: FirmwareFrame): string[] {
  try {
    const choices = [false, true].map((sleep) => controlWith(frame.setup, sleep));
    const remark = 'Puts the chips to sleep, or wakes them, from the next lcd_update on. The frame keeps its segments.';
    return cSwitch('lcd_sleep', 'asleep', remark, settingBits(frame, choices));
  } catch (error) {
    if (!(error instanceof SegwaveError)) throw error;
    return ['', cComment(`There is no lcd_sleep: ${error.message}.`)];
  }
}

function cHide(frame: FirmwareFrame): string[] {
  const { segmentsOffBit, sleep } = frame.setup.layout.chip;
  const remark = 'Blanks the glass, or shows it again. Switch it by a timer to blink.';
  if (segmentsOffBit) {
    const bits = settingBits(frame, [{ [segmentsOffBit]: 0 }, { [segmentsOffBit]: 1 }]);
    return cSwitch('lcd_hide', 'hidden', remark, bits);
  }
  const awake = sleep && codeFor(sleep, false, {});
  if (!sleep || !awake) return [];
  // The last bit of waking switches the display on. Those before it start the clock, which can go on running.
  const displayOn = bitNames(sleep.bits).at(-1) as string;
  const bits = settingBits(frame, [{ [displayOn]: awake[displayOn] }, { [displayOn]: awake[displayOn] ? 0 : 1 }]);
  return cSwitch(
    'lcd_hide',
    'hidden',
    `${remark} lcd_sleep uses the same bit, so leave this alone during sleep.`,
    bits,
  );
}

function cBlink(frame: FirmwareFrame, wiring: Wiring): string[] {
  const { blink, blinkAll } = frame.setup.layout.chip;
  const rates = blinkAll ?? blink?.periodTicks;
  if (!rates) return [];
  const { lines, apply } = cBlinkRates(frame, rates);
  const remark = cComment('Has the chips blink the whole glass by themselves, at their nearest period. 0 stops it.');
  const opening = 'static inline void lcd_blink(lcd_frame frame, unsigned period_ms) {';
  if (blinkAll || !blink) return [...lines, '', remark, opening, `  ${apply}`, '}'];

  const placeOfPin = bitNames(blink.bits).map((name) => settingBits(frame, [{ [name]: 0 }, { [name]: 1 }])[0][0]);
  const places = Array.from(wiring.bits, (_, segment) => {
    const { chipIndex, seg } = connectionOf(wiring, segment);
    return chipIndex * 8 * frame.bytesPerChip + (placeOfPin[seg - 1] ?? placeOfPin[0]);
  });
  return [
    ...lines,
    '',
    cComment('For each segment: the bit of a frame that makes its SEG pin blink.'),
    'static const lcd_entry lcd_blink_pins[LCD_SEGMENTS] LCD_ROM = {',
    ...cRows(places, 16),
    '};',
    '',
    cComment(
      'Blinks a segment, and the others on its SEG pin. All that blink share the latest period. 0 stops this pin.',
    ),
    'static inline void lcd_blink_segment(lcd_frame frame, lcd_entry segment, unsigned period_ms) {',
    '  if (segment >= LCD_SEGMENTS) return;',
    '  lcd_put_frame_bit(frame, LCD_READ(lcd_blink_pins[segment]), period_ms > 0);',
    `  if (period_ms > 0) ${apply}`,
    '}',
    '',
    remark,
    opening,
    '  for (lcd_entry segment = 0; segment < LCD_SEGMENTS; segment++) lcd_blink_segment(frame, segment, period_ms);',
    '}',
  ];
}

/** Choice 0 is no blinking, and the others are the chip's periods from the shortest up. */
function cBlinkRates(frame: FirmwareFrame, rates: ControlTable<number>): { lines: string[]; apply: string } {
  const { layout, settings, clockHz } = frame.setup;
  const ratio = settings.clock === 'slow-external' ? (layout.chip.clock.external?.slow?.ratio ?? 1) : 1;
  const ticks = valuesOf(rates)
    .filter((period) => period > 0)
    .sort((a, b) => a - b)
    .slice(0, MOST_BLINK_RATES);
  const periods = ticks.map((period) => Math.min((1000 * period) / ratio / clockHz, LONGEST_PERIOD_MS));
  const limits = periods.map((period, index) => Math.floor(Math.sqrt(period * (periods[index - 1] ?? 0))));
  const choices = [0, ...ticks].map((period) => codeFor(rates, period, {}) ?? {});
  const { table, apply } = cSetting('lcd_blink_bits', settingBits(frame, choices), 'lcd_blink_choice(period_ms)');
  const lines = [
    '',
    cComment(
      `The chip offers ${listChoices(periods.map(Math.round))} ms. A period gets the last of those whose limit it is over.`,
    ),
    `static const uint16_t lcd_blink_limits[${limits.length}] LCD_ROM = ${cList(limits)};`,
    table,
    '',
    'static inline unsigned lcd_blink_choice(unsigned period_ms) {',
    '  unsigned choice = 0;',
    `  while (choice < ${limits.length} && period_ms > LCD_READ_WORD(lcd_blink_limits[choice])) choice++;`,
    '  return choice;',
    '}',
  ];
  return { lines, apply };
}
