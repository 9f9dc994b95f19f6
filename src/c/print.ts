import { FURTHEST_SLIDE } from '../text/place.js';

// In this C, `lcd_` and `LCD_` stand for the user's prefix. The layout rules are those of text/place.ts.

export const C_TABLE_ACCESS = `
/* On an AVR the tables stay in flash. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define LCD_ROM PROGMEM
#define LCD_READ(entry) pgm_read(&(entry))
#else
#define LCD_ROM
#define LCD_READ(entry) (entry)
#endif`;

export const C_FRAME_FUNCTIONS = `/* What every chip is to be sent. Pass frame[chip] to lcd_send. */
typedef uint8_t lcd_frame[LCD_CHIPS][LCD_BYTES];

/* Lights or clears one segment, such as a LCD_SYMBOL_ constant. */
static inline void lcd_set(lcd_frame frame, lcd_entry segment, int lit) {
  if (segment >= LCD_SEGMENTS) return;
  lcd_entry bit = LCD_READ(lcd_bits[segment]);
  uint8_t *byte = &frame[bit / 8 / LCD_BYTES][bit / 8 % LCD_BYTES];
  *byte = (uint8_t)(lit ? *byte | 1u << bit % 8 : *byte & ~(1u << bit % 8));
}

/* Starts a frame: the control bits of lcd_data, and no segment lit. */
static inline void lcd_clear(lcd_frame frame) {
  for (unsigned chip = 0; chip < LCD_CHIPS; chip++) {
    for (unsigned byte = 0; byte < LCD_BYTES; byte++) frame[chip][byte] = lcd_data[chip][byte];
  }
  for (lcd_entry segment = 0; segment < LCD_SEGMENTS; segment++) lcd_set(frame, segment, 0);
}`;

export const C_PRINT_FUNCTIONS = `/* Takes the next letter off a UTF-8 text, or gives LCD_LETTERS at its end. A decimal comma is a point. */
static inline unsigned lcd_next(const char **text, unsigned before) {
  unsigned char first = (unsigned char)**text;
  if (first == 0) return LCD_LETTERS;
  for (unsigned extra = 0; first > '~' && extra < LCD_LETTERS - 96; extra++) {
    const char *sign = lcd_extras[extra], *at = *text;
    while (*sign && *sign == *at) sign++, at++;
    if (*sign == 0) return *text = at, 95 + extra;
  }
  do ++*text; while (first > 0x7F && (**text & 0xC0) == 0x80);
  if (first == ',' && before - ('0' - ' ') < 10 && **text >= '0' && **text <= '9') first = '.';
  return first >= ' ' && first <= '~' ? first - 32u : LCD_LETTERS - 1u;
}

/* Whether a letter belongs between the cells of a field. */
static inline int lcd_folds(const lcd_entry *field, unsigned letter) {
  return (letter == '.' - ' ' && LCD_READ(field[2])) || (letter == ':' - ' ' && LCD_READ(field[3]));
}

typedef struct { unsigned start, cut, flaws; } lcd_fit;

/* Sets a text into a field's cells from start on. With no frame it only tries. */
static inline lcd_fit lcd_place(lcd_frame frame, const lcd_entry *field, const char *text, unsigned start) {
  lcd_fit fit = {start, 0, 0};
  unsigned letter = lcd_next(&text, 0);
  int could_fold = 0;
  for (unsigned position = start; position < LCD_READ(field[1]) && letter < LCD_LETTERS; position++) {
    const lcd_entry *cell = lcd_cells[LCD_READ(field[0]) + position];
    const lcd_entry *glyphs = lcd_glyphs[LCD_READ(cell[0])];
    lcd_entry glyph = LCD_READ(glyphs[letter]), mark = LCD_NONE;
    if (glyph & LCD_WITH_POINT) mark = LCD_READ(cell[3]);
    int lacks_point = (glyph & LCD_WITH_POINT) && mark == LCD_NONE;
    if (lacks_point && !(glyph & (LCD_WITH_POINT - 1))) glyph = LCD_READ(glyphs['_' - ' ']);
    int stray_colon = letter == ':' - ' ' && lcd_folds(field, letter);
    for (unsigned index = 0; index < LCD_MARKS && stray_colon; index++) {
      if (lcd_marks[index] != ':' || LCD_READ(cell[3 + index]) == LCD_NONE) continue;
      glyph = 0, mark = LCD_READ(cell[3 + index]), stray_colon = 0;
    }
    if ((glyph & LCD_MISSING) || stray_colon || (lcd_folds(field, letter) && (could_fold || lacks_point))) fit.flaws++;
    letter = lcd_next(&text, letter);
    for (unsigned index = 0; index < LCD_MARKS && mark == LCD_NONE; index++) {
      if (letter + ' ' == (unsigned)lcd_marks[index]) mark = LCD_READ(cell[3 + index]);
      if (mark != LCD_NONE) letter = lcd_next(&text, letter);
    }
    could_fold = mark == LCD_NONE;
    if (!frame) continue;
    for (lcd_entry bar = 0; bar < LCD_READ(cell[1]); bar++) {
      lcd_set(frame, (lcd_entry)(LCD_READ(cell[2]) + bar), glyph >> bar & 1);
    }
    lcd_set(frame, mark, 1);
  }
  for (; letter < LCD_LETTERS; letter = lcd_next(&text, letter)) fit.cut++;
  return fit;
}

/* The digits of a negative number. Any other text comes back as it is. */
static inline const char *lcd_skip_minus(const char *text) {
  const char *at = text;
  while (*at == ' ') at++;
  if (*at++ != '-') return text;
  return *at == '.' || (*at >= '0' && *at <= '9') || ((*at | 32) >= 'a' && (*at | 32) <= 'f') ? at : text;
}

typedef enum { LCD_LEFT, LCD_CENTER, LCD_RIGHT } lcd_align;

/*
 * Replaces what a field shows, and returns the number of characters that were cut, or that the glass cannot show: 0 if
 * all is well. Points and colons fold between the cells; on glass that has only some, the text moves to meet them.
 */
static inline unsigned lcd_print(lcd_frame frame, unsigned field_number, const char *text, lcd_align align) {
  if (field_number >= sizeof lcd_fields / sizeof lcd_fields[0]) return 0;
  const lcd_entry *field = lcd_fields[field_number];
  const lcd_entry *glyphs = lcd_glyphs[LCD_READ(lcd_cells[LCD_READ(field[0])][0])];
  unsigned room = LCD_READ(field[1]), letter = 0;
  for (unsigned position = 0; position < room; position++) {
    const lcd_entry *cell = lcd_cells[LCD_READ(field[0]) + position];
    for (lcd_entry bar = 0; bar < LCD_READ(cell[1]); bar++) lcd_set(frame, (lcd_entry)(LCD_READ(cell[2]) + bar), 0);
    for (unsigned index = 0; index < LCD_MARKS; index++) lcd_set(frame, LCD_READ(cell[3 + index]), 0);
  }
  const char *digits = LCD_READ(field[4]) == LCD_NONE ? text : lcd_skip_minus(text);
  int is_negative = digits != text, has_mark = 1;
  text = digits;
  lcd_set(frame, LCD_READ(field[4]), 0);
  for (const char *rest = text; room > 0 && (letter = lcd_next(&rest, letter)) < LCD_LETTERS;) {
    int folded = !has_mark && lcd_folds(field, letter);
    has_mark = folded || (LCD_READ(glyphs[letter]) & LCD_WITH_POINT);
    if (!folded) room--;
  }
  unsigned aligned = align == LCD_RIGHT ? room : align == LCD_CENTER ? room / 2 : 0;
  lcd_fit best = lcd_place(0, field, text, aligned);
  for (unsigned step = 2; step < ${2 * FURTHEST_SLIDE + 2} && best.cut + best.flaws > 0; step++) {
    unsigned start = step % 2 ? aligned + step / 2 : aligned - step / 2;
    lcd_fit fit = start <= room ? lcd_place(0, field, text, start) : best;
    if (fit.cut < best.cut || (fit.cut == best.cut && fit.flaws < best.flaws)) best = fit;
  }
  lcd_place(frame, field, text, best.start);
  if (is_negative) lcd_set(frame, LCD_READ(field[4]), 1);
  return best.cut + best.flaws;
}`;
