import type { FieldLine } from '../../panel/compose/lines.js';
import { cComment, cList } from '../source.js';

// The rules are those of text/set-number.ts.

const DIGITS_IN_32_BITS = 10;

const C_NUMBERS = `/* A number's style is LCD_LEFT, LCD_CENTER or LCD_RIGHT, or this: to the right, with zeros in front. */
enum { LCD_ZERO_PAD = LCD_RIGHT + 1 };

typedef struct {
  uint32_t magnitude;
  unsigned decimals;
  uint8_t base, is_negative, has_small_b_and_d;
} lcd_numeral;

/* Writes a number backwards from the end of a buffer, with some zeros in front. Returns where it starts. */
static inline const char *lcd_spell_number(char *buffer, const lcd_numeral *number, unsigned zeros) {
  char *text = buffer + LCD_NUMBER_SIZE - 1;
  uint32_t rest = number->magnitude;
  *text = 0;
  for (unsigned count = 1; rest > 0 || count <= number->decimals + 1; count++) {
    uint8_t digit = (uint8_t)(rest % number->base);
    rest /= number->base;
    char character = (char)(digit < 10 ? '0' + digit : 'A' + digit - 10);
    if (number->has_small_b_and_d && (character == 'B' || character == 'D')) character += 'a' - 'A';
    *--text = character;
    if (count == number->decimals) *--text = '.';
  }
  for (; zeros > 0; zeros--) *--text = '0';
  if (number->is_negative && number->magnitude > 0) *--text = '-';
  return text;
}

/* Shows a number if the field can show all of it. Returns whether it could. */
static inline int lcd_try_number(lcd_frame frame, const lcd_entry *field, const lcd_numeral *number, unsigned style) {
  char buffer[LCD_NUMBER_SIZE];
  const char *text = lcd_spell_number(buffer, number, 0);
  lcd_fit fit;
  lcd_find_place(&fit, field, text, style == LCD_ZERO_PAD ? LCD_RIGHT : (lcd_align)style);
  if (fit.cut + fit.flaws > 0) return 0;
  lcd_draw_field(frame, field, text, fit.start, 0);
  /* The first cells may be unable to draw a zero, as the leading 1 of a meter is. */
  for (unsigned skip = 0; style == LCD_ZERO_PAD && skip < fit.start && skip < 4; skip++) {
    lcd_fit padded;
    text = lcd_spell_number(buffer, number, fit.start - skip);
    lcd_place(&padded, 0, field, lcd_without_sign(field, text), skip, 0);
    if (padded.cut + padded.flaws > 0) continue;
    lcd_draw_field(frame, field, text, skip, 0);
    break;
  }
  return 1;
}

/* Sheds decimals until the number fits. Each try is rounded from the number itself, so that none is rounded twice. */
static inline int lcd_show_number(lcd_frame frame, unsigned field_number, lcd_numeral *number, unsigned style) {
  if (field_number >= LCD_FIELDS) return 0;
  const lcd_entry *field = lcd_fields[field_number];
  unsigned cell_count = LCD_READ(field[LCD_CELL_COUNT]);
  unsigned most_decimals = LCD_READ(field[LCD_HAS_POINT]) ? cell_count - 1 : 0;
  uint32_t kept = number->magnitude;
  for (;;) {
    if (number->decimals <= most_decimals && lcd_try_number(frame, field, number, style)) return 0;
    if (number->decimals == 0) break;
    uint8_t rounds_up = kept % 10 >= 5;
    kept /= 10;
    number->magnitude = kept + rounds_up;
    number->decimals--;
  }
  lcd_clear_field(frame, field);
  for (unsigned position = 0; position < cell_count; position++) {
    const lcd_entry *cell = lcd_cell_at(field, position);
    lcd_entry dash = lcd_glyph_of(cell, LCD_LETTER('-'));
    if (!(dash & LCD_MISSING)) lcd_set_bars(frame, cell, dash, 1);
  }
  return 1;
}

/*
 * Replaces what a field shows with a fixed-point number: the value 215 with 1 decimal is 21.5. Decimals that do not fit
 * are rounded away. Returns 0 if all is well, and 1 if the number cannot be shown, so that dashes are.
 */
static inline int lcd_print_fixed(lcd_frame frame, unsigned field, int32_t value, unsigned decimals, unsigned style) {
  lcd_numeral number = {value < 0 ? 0 - (uint32_t)value : (uint32_t)value, decimals, 10, value < 0, 0};
  return lcd_show_number(frame, field, &number, style);
}

/* The same for a whole number. */
static inline int lcd_print_int(lcd_frame frame, unsigned field, int32_t value, unsigned style) {
  return lcd_print_fixed(frame, field, value, 0, style);
}

/* The same in hexadecimal. */
static inline int lcd_print_hex(lcd_frame frame, unsigned field, uint32_t value, unsigned style) {
  lcd_numeral number = {value, 0, 16, 0, field < LCD_FIELDS && LCD_READ_BYTE(lcd_has_sevens[field])};
  return lcd_show_number(frame, field, &number, style);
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
