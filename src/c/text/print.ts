import { FURTHEST_SLIDE } from '../../text/place.js';

// The layout rules are those of text/place.ts.

const C_LETTERS = `/* A letter is a character's place in a row of lcd_glyphs. LCD_LETTERS stands for the end of a text. */
#define LCD_LETTER(ascii) ((lcd_index)((ascii) - ' '))
#define LCD_FIRST_EXTRA (LCD_LETTER('~') + 1)
#define LCD_OTHER_LETTER (LCD_LETTERS - 1u)

static inline lcd_flag lcd_is_digit(char character) {
  return character >= '0' && character <= '9';
}

/* Takes a sign off the front of a text, if it is there. */
static inline lcd_flag lcd_take(const char **text, const char *sign) {
  const char *rest = *text;
  for (uint8_t byte; (byte = LCD_READ_BYTE(*sign)) != 0; sign++) {
    if (byte != (uint8_t)*rest++) return 0;
  }
  *text = rest;
  return 1;
}

/* Takes the next letter off a UTF-8 text. A comma between digits is a point. */
static inline lcd_index lcd_next(const char **text, lcd_index before) {
  uint8_t first = (uint8_t)**text;
  if (first == 0) return LCD_LETTERS;
  if (first > '~') {
    for (lcd_index extra = 0; extra < LCD_OTHER_LETTER - LCD_FIRST_EXTRA; extra++) {
      if (lcd_take(text, lcd_extras[extra])) return (lcd_index)(LCD_FIRST_EXTRA + extra);
    }
  }
  const char *rest = *text + 1;
  /* The further bytes of a character are 10xxxxxx. */
  while (first > 0x7F && (*rest & 0xC0) == 0x80) rest++;
  *text = rest;
  if (first < ' ' || first > '~') return LCD_OTHER_LETTER;
  lcd_flag after_digit = before >= LCD_LETTER('0') && before <= LCD_LETTER('9');
  if (first == ',' && after_digit && lcd_is_digit(*rest)) return LCD_LETTER('.');
  return LCD_LETTER(first);
}

/* The digits of a negative number, which may be hexadecimal. Any other text comes back as it is. */
static inline const char *lcd_skip_minus(const char *text) {
  const char *minus = text;
  while (*minus == ' ') minus++;
  if (*minus != '-') return text;
  char next = minus[1];
  lcd_flag is_hex = (next >= 'a' && next <= 'f') || (next >= 'A' && next <= 'F');
  return next == '.' || lcd_is_digit(next) || is_hex ? minus + 1 : text;
}`;

const C_CELLS = `static inline const lcd_index *lcd_cell_at(lcd_index field, lcd_index position) {
  return lcd_cells[LCD_OF_FIELD(field, LCD_FIRST_CELL) + position];
}

LCD_SHARED lcd_entry lcd_glyph_of(const lcd_index *cell, lcd_index letter) {
  return LCD_READ(lcd_glyphs[LCD_READ_INDEX(cell[LCD_GLYPH_ROW])][letter]);
}

/* The segment that shows a letter as a mark after a cell, or LCD_NONE. */
static inline lcd_index lcd_mark_of(const lcd_index *cell, lcd_index letter) {
  if (letter == LCD_LETTER('.')) return LCD_READ_INDEX(cell[LCD_FIRST_MARK]);
  for (uint8_t index = 1; index < LCD_MARKS; index++) {
    if (letter == LCD_LETTER(LCD_READ_BYTE(lcd_marks[index]))) return LCD_READ_INDEX(cell[LCD_FIRST_MARK + index]);
  }
  return LCD_NONE;
}

/* Lights or clears the bars of a glyph. The others stay as they are, since they may share a wire with another cell. */
static inline void lcd_set_bars(lcd_frame frame, const lcd_index *cell, lcd_entry glyph, lcd_flag lit) {
  lcd_index segment = LCD_READ_INDEX(cell[LCD_FIRST_BAR]);
  for (lcd_index left = LCD_READ_INDEX(cell[LCD_BAR_COUNT]); left > 0; left--) {
    if (glyph & 1) lcd_set(frame, segment, lit);
    glyph >>= 1;
    segment++;
  }
}

static inline void lcd_clear_field(lcd_frame frame, lcd_index field) {
  for (lcd_index position = 0; position < LCD_OF_FIELD(field, LCD_CELL_COUNT); position++) {
    const lcd_index *cell = lcd_cell_at(field, position);
    lcd_set_bars(frame, cell, LCD_WITH_POINT - 1, 0);
    for (uint8_t index = 0; index < LCD_MARKS; index++) lcd_set(frame, LCD_READ_INDEX(cell[LCD_FIRST_MARK + index]), 0);
  }
  lcd_index minus_sign = LCD_OF_FIELD(field, LCD_MINUS_SIGN);
  if (minus_sign != LCD_NONE) lcd_set(frame, minus_sign, 0);
}

/* Whether a letter belongs between the cells of a field. */
static inline lcd_flag lcd_folds(lcd_index field, lcd_index letter) {
  if (letter == LCD_LETTER('.')) return LCD_OF_FIELD(field, LCD_HAS_POINT) != 0;
  if (letter == LCD_LETTER(':')) return LCD_OF_FIELD(field, LCD_HAS_COLON) != 0;
  return 0;
}`;

const C_LAYOUT = `/* The cell after a text's last, how many of its letters are shown badly, and how many are cut off. */
typedef struct { lcd_index end, flaws; unsigned cut; } lcd_fit;

/*
 * Sets a text into a field's cells from start on. With no frame it only tries. With dark_colons, a space at a colon's
 * place is that colon, dark, and takes no cell.
 */
static inline lcd_fit lcd_place(lcd_frame frame, lcd_index field, const char *text, lcd_index start, lcd_flag dark_colons) {
  lcd_fit fit = {start, 0, 0};
  lcd_index letter = lcd_next(&text, 0);
  lcd_flag could_fold = 0;
  for (; fit.end < LCD_OF_FIELD(field, LCD_CELL_COUNT) && letter < LCD_LETTERS; fit.end++) {
    const lcd_index *cell = lcd_cell_at(field, fit.end);
    lcd_entry glyph = lcd_glyph_of(cell, letter);
    lcd_index mark = LCD_NONE;
    lcd_flag lacks_mark = 0;
    if (letter == LCD_LETTER(':') && lcd_folds(field, letter)) {
      /* A colon with no letter before it follows a blank cell. */
      mark = lcd_mark_of(cell, letter);
      lacks_mark = mark == LCD_NONE;
      if (!lacks_mark) glyph = 0;
    }
    if (glyph & LCD_WITH_POINT) {
      mark = lcd_mark_of(cell, LCD_LETTER('.'));
      if (mark == LCD_NONE) lacks_mark = 1;
      /* A point that vanished would make 3.14 read as 3 14. */
      lcd_flag has_bars = (glyph & (LCD_WITH_POINT - 1)) != 0;
      if (mark == LCD_NONE && !has_bars) glyph = lcd_glyph_of(cell, LCD_LETTER('_'));
    }
    lcd_flag is_misplaced = lcd_folds(field, letter) && (could_fold || lacks_mark);
    if (is_misplaced || (glyph & LCD_MISSING)) fit.flaws++;

    letter = lcd_next(&text, letter);
    if (mark == LCD_NONE) {
      mark = lcd_mark_of(cell, letter);
      if (mark != LCD_NONE) letter = lcd_next(&text, letter);
    }
    could_fold = mark == LCD_NONE;
    if (dark_colons && could_fold && LCD_IS_SPACE(letter) && lcd_mark_of(cell, LCD_LETTER(':')) != LCD_NONE) {
      letter = lcd_next(&text, letter);
      could_fold = 0;
    }
    if (frame) {
      lcd_set_bars(frame, cell, glyph, 1);
      lcd_set(frame, mark, 1);
    }
  }
  for (; letter < LCD_LETTERS; letter = lcd_next(&text, letter)) fit.cut++;
  return fit;
}

/* Moves a text on by at most some cells, as if each of its points and colons could fold. Returns by how many. */
static inline unsigned lcd_skip_cells(lcd_index field, const char **text, unsigned most) {
  const char *rest = *text;
  unsigned count = 0;
  lcd_flag can_fold = 0;
  for (lcd_index letter = 0; (letter = lcd_next(&rest, letter)) < LCD_LETTERS; *text = rest) {
    if (can_fold && lcd_folds(field, letter)) {
      can_fold = 0;
    } else {
      if (count == most) break;
      can_fold = !(lcd_glyph_of(lcd_cell_at(field, 0), letter) & LCD_WITH_POINT);
      count++;
    }
  }
  return count;
}

/* What is left of a text for the cells, where the field has a minus sign of its own. */
static inline const char *lcd_without_sign(lcd_index field, const char *text) {
  return LCD_OF_FIELD(field, LCD_MINUS_SIGN) == LCD_NONE ? text : lcd_skip_minus(text);
}

typedef enum { LCD_LEFT, LCD_CENTER, LCD_RIGHT } lcd_align;

/* The best start at or near the alignment. It tries one cell to the left, one to the right, then two, and so on. */
static inline lcd_index lcd_best_start(lcd_index field, const char *text, uint8_t align) {
  const char *shown = lcd_without_sign(field, text);
  const char *rest = shown;
  lcd_index cell_count = LCD_OF_FIELD(field, LCD_CELL_COUNT);
  lcd_index spare = (lcd_index)(cell_count - lcd_skip_cells(field, &rest, cell_count));
  lcd_index start = 0;
  if (align == LCD_CENTER) start = spare / 2;
  if (align == LCD_RIGHT) start = spare;
  lcd_index best_start = start;
  lcd_fit best = {0, 0, ~0u};
  for (uint8_t jump = 0; jump <= 2 * ${FURTHEST_SLIDE} && (best.cut > 0 || best.flaws > 0); jump++) {
    /* A start left of the first cell wraps round to a large number. */
    start = (lcd_index)(jump % 2 ? start - jump : start + jump);
    if (start > spare) continue;
    lcd_fit fit = lcd_place(0, field, shown, start, 0);
    if (fit.cut > best.cut || (fit.cut == best.cut && fit.flaws >= best.flaws)) continue;
    best = fit;
    best_start = start;
  }
  return best_start;
}

/* Replaces what a field shows with a text from start on. Returns how many letters are cut off or shown badly. */
LCD_SHARED unsigned lcd_draw_field(lcd_frame frame, lcd_index field, const char *text, lcd_index start, lcd_flag dark_colons) {
  const char *shown = lcd_without_sign(field, text);
  lcd_clear_field(frame, field);
  if (shown != text) lcd_set(frame, LCD_OF_FIELD(field, LCD_MINUS_SIGN), 1);
  lcd_fit fit = lcd_place(frame, field, shown, start, dark_colons);
  return fit.cut + fit.flaws;
}

/*
 * Replaces what a field shows, and returns the number of characters that were cut, or that the glass cannot show: 0 if
 * all is well. Points and colons fold between the cells; on glass that has only some, the text moves to meet them.
 */
static inline unsigned lcd_print(lcd_frame frame, unsigned field_number, const char *text, lcd_align align) {
  if (field_number >= LCD_FIELDS) return 0;
  lcd_index field = (lcd_index)field_number;
  const char *shown = lcd_without_sign(field, text);
  lcd_index start = lcd_best_start(field, text, (uint8_t)align);
  if (LCD_OF_FIELD(field, LCD_HAS_COLON) && lcd_place(0, field, shown, start, 0).cut > 0) {
    /* A text that is too long may fit with dark colons. The last start meets the most of them. */
    for (lcd_index last = ${FURTHEST_SLIDE} + 1; last-- > 0;) {
      if (lcd_place(0, field, shown, last, 1).cut == 0) return lcd_draw_field(frame, field, text, last, 1);
    }
  }
  return lcd_draw_field(frame, field, text, start, 0);
}`;

export const C_PRINT_FUNCTIONS = [C_LETTERS, C_CELLS, C_LAYOUT].join('\n\n');
