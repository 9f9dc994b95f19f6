import type { Wiring } from '../display/wiring.js';
import { connectionOf } from '../display/wiring.js';
import type { Panel } from '../panel/panel.js';
import { wiresOnChip } from '../panel/pin-numbers.js';
import type { FirmwareFrame } from './frame.js';
import { cComment, cRows } from './source.js';
import { frameRows } from './transfers.js';

/** A frame's type and its `lcd_clear`, and where in it the segments lie. */
export interface GlassFrame {
  /** For each segment: 8 × its byte in the frame, plus its bit. There are further lists if some segment has several. */
  readonly places: readonly Uint32Array[];
  /** The number of bits in a frame. */
  readonly size: number;
  readonly lines: readonly string[];
}

const NUMBERS_PER_LINE = 16;

/** The frame of glass on chips: the bytes that they are sent. */
export function chipFrame(frame: FirmwareFrame, { bits, chipCount }: Wiring): GlassFrame {
  const { places, bytesPerChip } = frame;
  const mostPlaces = bits.reduce((most, bit) => Math.max(most, places[bit % places.length].length), 1);
  const placeOf = (bit: number, nth: number): number => {
    const own = places[bit % places.length];
    return Math.floor(bit / places.length) * 8 * bytesPerChip + (own[nth] ?? own[0]);
  };
  return {
    places: Array.from({ length: mostPlaces }, (_, nth) => Uint32Array.from(bits, (bit) => placeOf(bit, nth))),
    size: chipCount * 8 * bytesPerChip,
    lines: [
      cComment('What every chip is to be sent: its settings and its segments.'),
      'typedef uint8_t lcd_frame[LCD_CHIPS][LCD_BYTES];',
      '',
      'static const uint8_t lcd_rom_blank[LCD_CHIPS][LCD_BYTES] LCD_ROM = {',
      ...frameRows(frame, frame.blank()),
      '};',
      '',
      cComment('Starts a frame: the settings that this file was written with, and no segment lit.'),
      'static inline void lcd_clear(lcd_frame frame) {',
      '  for (unsigned chip = 0; chip < LCD_CHIPS; chip++) {',
      '    for (unsigned byte = 0; byte < LCD_BYTES; byte++) frame[chip][byte] = LCD_READ_BYTE(lcd_rom_blank[chip][byte]);',
      '  }',
      '}',
    ],
  };
}

const ROW_FUNCTIONS = `/* A row for each COM. In a row, bit n of byte k is SEG number 8k + n. Both count from 0. */
typedef uint8_t lcd_frame[LCD_COMS][LCD_BYTES];

/* Starts a frame, with no segment lit. */
static inline void lcd_clear(lcd_frame frame) {
  for (unsigned com = 0; com < LCD_COMS; com++) {
    for (unsigned byte = 0; byte < LCD_BYTES; byte++) frame[com][byte] = 0;
  }
}

/* Part of a COM's row, for a register: word 0 is SEG0 to SEG31, with SEG0 in bit 0, and word 1 goes on from SEG32. */
static inline uint32_t lcd_row(lcd_frame frame, unsigned com, unsigned word) {
  uint32_t bits = 0;
  for (unsigned byte = 0; byte < 4 && 4 * word + byte < LCD_BYTES; byte++) {
    bits |= (uint32_t)frame[com][4 * word + byte] << (8 * byte);
  }
  return bits;
}`;

/** The frame of glass on a processor's own LCD peripheral, which counts its pins from 0. */
export function rowFrame(panel: Panel, wiring: Wiring): GlassFrame {
  const { wires = [] } = panel;
  const keepsNumbers = wiresOnChip(panel, wires, 0) !== wires;
  const pinsPerChip = (wiring.pins.at(-1) ?? 0) + Number(keepsNumbers);
  const segCount = wiring.chipCount * pinsPerChip;
  const rowBytes = Math.ceil(segCount / 8);
  const places = Uint32Array.from(wiring.bits, (_, segment) => {
    const { chipIndex, seg, com } = connectionOf(wiring, segment);
    return (com - 1) * 8 * rowBytes + chipIndex * pinsPerChip + (keepsNumbers ? seg : seg - 1);
  });
  return {
    places: [places],
    size: wiring.duty * 8 * rowBytes,
    lines: [
      `#define LCD_COMS ${wiring.duty}`,
      `#define LCD_SEGS ${segCount}`,
      `#define LCD_BYTES ${rowBytes}`,
      `#define LCD_WORDS ${Math.ceil(rowBytes / 4)}`,
      '',
      ROW_FUNCTIONS,
    ],
  };
}

/** The wiring, and `lcd_set`. Every table entry has `width` bits. */
export function cGlass({ places, size, lines }: GlassFrame, width: number): string[] {
  const isRepeated = places.length > 1;
  const [type, read] = isRepeated && size <= 0x100 ? ['uint8_t', 'LCD_READ_BYTE'] : ['lcd_entry', 'LCD_READ'];
  return [
    ...lines,
    '',
    `typedef uint${width}_t lcd_entry;`,
    `#define LCD_READ(entry) ${width > 16 ? 'LCD_READ_LONG' : 'LCD_READ_WORD'}(entry)`,
    '',
    cComment('For each segment: 8 times its byte in a frame, plus its bit in that byte.'),
    ...(isRepeated
      ? [cComment(`The chip is sent some bits more than once, so there are ${places.length} lists.`)]
      : []),
    `static const ${type} lcd_bits[${isRepeated ? `${places.length} * ` : ''}LCD_SEGMENTS] LCD_ROM = {`,
    ...places.flatMap((list) => cRows(Array.from(list), NUMBERS_PER_LINE)),
    '};',
    '',
    'static inline void lcd_put_frame_bit(lcd_frame frame, lcd_entry bit, int on) {',
    '  uint8_t *byte = (uint8_t *)frame + bit / 8;',
    '  uint8_t mask = (uint8_t)(1u << (bit % 8));',
    '  if (on) *byte |= mask;',
    '  else *byte &= (uint8_t)~mask;',
    '}',
    '',
    cComment('Lights or clears one segment, such as a LCD_SYMBOL_ constant.'),
    'LCD_SHARED void lcd_set(lcd_frame frame, lcd_entry segment, int lit) {',
    '  if (segment >= LCD_SEGMENTS) return;',
    ...(isRepeated
      ? [
          `  for (unsigned entry = segment; entry < ${places.length} * LCD_SEGMENTS; entry += LCD_SEGMENTS) {`,
          `    lcd_put_frame_bit(frame, ${read}(lcd_bits[entry]), lit);`,
          '  }',
        ]
      : ['  lcd_put_frame_bit(frame, LCD_READ(lcd_bits[segment]), lit);']),
    '}',
  ];
}
