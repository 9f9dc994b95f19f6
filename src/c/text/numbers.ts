import type { FieldLine } from '../../panel/compose/lines.js';
import { cComment, cList } from '../source.js';

// The rules are those of text/set-number.ts.

const DIGITS_IN_32_BITS = 10;
/** With the digit before the point, these take no more room than the largest whole number. */
export const MOST_DECIMALS = DIGITS_IN_32_BITS - 1;

const C_NUMBERS = `/* A number's style is LCD_LEFT, LCD_CENTER or LCD_RIGHT, or this: to the right, with zeros in front. */
enum { LCD_ZERO_PAD = LCD_RIGHT + 1 };

/* The last few of a number's decimals may be shed, and zeros may go in front of it. */
typedef struct {
  uint32_t magnitude;
  uint8_t base, is_negative, has_small_b_and_d, decimals, shed;
  lcd_index zeros;
  char buffer[LCD_NUMBER_SIZE];
} lcd_numeral;

/* Writes a number backwards from the end of its buffer, and returns where it starts. Halves round away from zero. */
LCD_SHARED const char *lcd_spell_number(lcd_numeral *number) {
  char *text = number->buffer + LCD_NUMBER_SIZE - 1;
  uint32_t rest = number->magnitude;
  uint8_t carry = 0;
  uint8_t any_digit = 0;
  *text = 0;
  for (uint8_t place = 0; place <= number->decimals || rest > 0 || carry; place++) {
    uint8_t digit = (uint8_t)(rest % number->base);
    rest /= number->base;
    if (place < number->shed) {
      /* Only the last digit to be shed decides, so that nothing is rounded twice. */
      carry = digit >= 5;
      continue;
    }
    digit = (uint8_t)(digit + carry);
    carry = digit == number->base;
    if (carry) digit = 0;
    any_digit |= digit;
    if (place == number->decimals && place > number->shed) *--text = '.';
    char ten = number->has_small_b_and_d && (digit == 0xB || digit == 0xD) ? 'a' : 'A';
    *--text = (char)(digit < 10 ? '0' + digit : ten + digit - 10);
  }
  for (lcd_index left = number->zeros; left > 0; left--) *--text = '0';
  if (number->is_negative && any_digit) *--text = '-';
  return text;
}

/* Draws a number. Returns whether the field shows all of it. */
static inline lcd_flag lcd_try_number(lcd_frame frame, lcd_index field, lcd_numeral *number, uint8_t style) {
  number->zeros = 0;
  const char *text = lcd_spell_number(number);
  lcd_index start = lcd_best_start(field, text, style == LCD_ZERO_PAD ? (uint8_t)LCD_RIGHT : style);
  if (lcd_draw_field(frame, field, text, start, 0) > 0) return 0;
  /* The first cells may be unable to draw a zero, as the leading 1 of a meter is. */
  for (lcd_index skip = 0; style == LCD_ZERO_PAD; skip = skip < 3 ? (lcd_index)(skip + 1) : start) {
    number->zeros = (lcd_index)(start - skip);
    if (lcd_draw_field(frame, field, lcd_spell_number(number), skip, 0) == 0) break;
  }
  return 1;
}

/* Sheds decimals until the number fits. If it never does, the field gets dashes, and the result is 1. */
static inline int lcd_show_number(lcd_frame frame, lcd_index field, lcd_numeral *number, uint8_t style) {
  for (number->shed = 0; number->shed <= number->decimals; number->shed++) {
    lcd_flag needs_point = number->shed < number->decimals;
    if (needs_point && !LCD_OF_FIELD(field, LCD_HAS_POINT)) continue;
    if (lcd_try_number(frame, field, number, style)) return 0;
  }
  lcd_clear_field(frame, field);
  for (lcd_index position = 0; position < LCD_OF_FIELD(field, LCD_CELL_COUNT); position++) {
    const lcd_index *cell = lcd_cell_at(field, position);
    lcd_entry dash = lcd_glyph_of(cell, LCD_LETTER('-'));
    if (!(dash & LCD_MISSING)) lcd_set_bars(frame, cell, dash, 1);
  }
  return 1;
}

/*
 * Replaces what a field shows with a fixed-point number: the value 215 with 1 decimal is 21.5. It may have up to ${MOST_DECIMALS}, and
 * those that do not fit are rounded away. Returns 0 if all is well. A number that cannot be shown gives dashes, and 1.
 */
static inline int lcd_print_fixed(lcd_frame frame, unsigned field, int32_t value, unsigned decimals, unsigned style) {
  if (field >= LCD_FIELDS || decimals > ${MOST_DECIMALS}) return 1;
  uint32_t magnitude = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
  lcd_numeral number = {magnitude, 10, value < 0, 0, (uint8_t)decimals, 0, 0, ""};
  return lcd_show_number(frame, (lcd_index)field, &number, (uint8_t)style);
}

/* The same for a whole number. */
static inline int lcd_print_int(lcd_frame frame, unsigned field, int32_t value, unsigned style) {
  return lcd_print_fixed(frame, field, value, 0, style);
}

/* The same in hexadecimal. */
static inline int lcd_print_hex(lcd_frame frame, unsigned field, uint32_t value, unsigned style) {
  if (field >= LCD_FIELDS) return 1;
  lcd_numeral number = {value, 16, 0, LCD_READ_BYTE(lcd_has_sevens[field]), 0, 0, 0, ""};
  return lcd_show_number(frame, (lcd_index)field, &number, (uint8_t)style);
}`;

export function cNumbers(lines: readonly FieldLine[]): string[] {
  const mostDigits = lines.reduce((most, { length }) => Math.max(most, length), DIGITS_IN_32_BITS);
  const hasSevens = lines.map(({ faces }) => Number(faces.some(({ kind }) => kind === 7)));
  return [
    cComment('Room for the digits, a sign, a point and the end of the text.'),
    `#define LCD_NUMBER_SIZE (${mostDigits} + 3)`,
    '',
    cComment('For each field: whether it has seven-segment cells, where a capital B or D would look like 8 or 0.'),
    `static const uint8_t lcd_has_sevens[LCD_FIELDS] LCD_ROM = ${cList(hasSevens)};`,
    '',
    C_NUMBERS,
  ];
}
