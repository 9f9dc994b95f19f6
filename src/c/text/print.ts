import { FURTHEST_SLIDE } from '../../text/place.js';

// The layout rules are those of text/place.ts.

const C_LETTERS = `/* A letter is a character's place in a row of lcd_glyphs. LCD_LETTERS stands for the end of a text. */
#define LCD_LETTER(ascii) ((unsigned)((ascii) - ' '))
#define LCD_FIRST_EXTRA (LCD_LETTER('~') + 1)
#define LCD_OTHER_LETTER (LCD_LETTERS - 1u)

static inline int lcd_is_digit(char character) {
  return character >= '0' && character <= '9';
}

/* Takes a sign off the front of a text, if it is there. */
static inline int lcd_take(const char **text, const char *sign) {
  const char *rest = *text;
  for (; LCD_READ_BYTE(*sign) != 0; sign++, rest++) {
    if (LCD_READ_BYTE(*sign) != (uint8_t)*rest) return 0;
  }
  *text = rest;
  return 1;
}

/* Takes the next letter off a UTF-8 text. A comma between digits is a point. */
static inline unsigned lcd_next(const char **text, unsigned before) {
  unsigned char first = (unsigned char)**text;
  if (first == 0) return LCD_LETTERS;
  if (first > '~') {
    for (unsigned letter = LCD_FIRST_EXTRA; letter < LCD_OTHER_LETTER; letter++) {
      if (lcd_take(text, lcd_extras[letter - LCD_FIRST_EXTRA])) return letter;
    }
  }
  (*text)++;
  /* The further bytes of a character are 10xxxxxx. */
  while (first > 0x7F && (**text & 0xC0) == 0x80) (*text)++;
  if (first < ' ' || first > '~') return LCD_OTHER_LETTER;
  int after_digit = before >= LCD_LETTER('0') && before <= LCD_LETTER('9');
  if (first == ',' && after_digit && lcd_is_digit(**text)) return LCD_LETTER('.');
  return LCD_LETTER(first);
}

/* The digits of a negative number, which may be hexadecimal. Any other text comes back as it is. */
static inline const char *lcd_skip_minus(const char *text) {
  const char *minus = text;
  while (*minus == ' ') minus++;
  if (*minus != '-') return text;
  char next = minus[1];
  int is_hex = (next >= 'a' && next <= 'f') || (next >= 'A' && next <= 'F');
  return next == '.' || lcd_is_digit(next) || is_hex ? minus + 1 : text;
}`;

const C_CELLS = `/* The columns of lcd_fields and of lcd_cells. */
enum { LCD_FIRST_CELL, LCD_CELL_COUNT, LCD_HAS_POINT, LCD_HAS_COLON, LCD_MINUS_SIGN };
enum { LCD_GLYPH_ROW, LCD_BAR_COUNT, LCD_FIRST_BAR, LCD_FIRST_MARK };

static inline const lcd_entry *lcd_cell_at(const lcd_entry *field, unsigned position) {
  return lcd_cells[LCD_READ(field[LCD_FIRST_CELL]) + position];
}

static inline lcd_entry lcd_glyph_of(const lcd_entry *cell, unsigned letter) {
  const lcd_entry *row = lcd_glyphs[LCD_READ(cell[LCD_GLYPH_ROW])];
  return LCD_READ(row[letter]);
}

/* The segment that shows a letter as a mark after a cell, or LCD_NONE. */
static inline lcd_entry lcd_mark_of(const lcd_entry *cell, unsigned letter) {
  for (unsigned index = 0; index < LCD_MARKS; index++) {
    if (letter == LCD_LETTER(LCD_READ_BYTE(lcd_marks[index]))) return LCD_READ(cell[LCD_FIRST_MARK + index]);
  }
  return LCD_NONE;
}

/* Lights or clears the bars of a glyph. The others stay as they are, since they may share a wire with another cell. */
static inline void lcd_set_bars(lcd_frame frame, const lcd_entry *cell, lcd_entry glyph, int lit) {
  for (lcd_entry bar = 0; bar < LCD_READ(cell[LCD_BAR_COUNT]); bar++) {
    if ((glyph >> bar) & 1) lcd_set(frame, (lcd_entry)(LCD_READ(cell[LCD_FIRST_BAR]) + bar), lit);
  }
}

static inline void lcd_clear_field(lcd_frame frame, const lcd_entry *field) {
  for (unsigned position = 0; position < LCD_READ(field[LCD_CELL_COUNT]); position++) {
    const lcd_entry *cell = lcd_cell_at(field, position);
    lcd_set_bars(frame, cell, LCD_WITH_POINT - 1, 0);
    for (unsigned index = 0; index < LCD_MARKS; index++) lcd_set(frame, LCD_READ(cell[LCD_FIRST_MARK + index]), 0);
  }
  lcd_set(frame, LCD_READ(field[LCD_MINUS_SIGN]), 0);
}

/* Whether a letter belongs between the cells of a field. */
static inline int lcd_folds(const lcd_entry *field, unsigned letter) {
  if (letter == LCD_LETTER('.')) return LCD_READ(field[LCD_HAS_POINT]) != 0;
  if (letter == LCD_LETTER(':')) return LCD_READ(field[LCD_HAS_COLON]) != 0;
  return 0;
}`;

const C_LAYOUT = `/* Where a text starts and ends, how many of its letters are cut off, and how many are shown badly. */
typedef struct { unsigned start, cut, flaws, end; } lcd_fit;

/* Sets a text into a field's cells from start on. With no frame it only tries. */
static inline void lcd_place(lcd_fit *fit, lcd_frame frame, const lcd_entry *field, const char *text, unsigned start,
                             int has_dark_colons) {
  fit->start = start;
  fit->cut = 0;
  fit->flaws = 0;
  unsigned letter = lcd_next(&text, 0);
  int could_fold = 0;
  for (fit->end = start; fit->end < LCD_READ(field[LCD_CELL_COUNT]) && letter < LCD_LETTERS; fit->end++) {
    const lcd_entry *cell = lcd_cell_at(field, fit->end);
    lcd_entry glyph = lcd_glyph_of(cell, letter);
    lcd_entry mark = LCD_NONE;
    int lacks_mark = 0;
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
      int has_bars = (glyph & (LCD_WITH_POINT - 1)) != 0;
      if (mark == LCD_NONE && !has_bars) glyph = lcd_glyph_of(cell, LCD_LETTER('_'));
    }
    int is_misplaced = lcd_folds(field, letter) && (could_fold || lacks_mark);
    if (is_misplaced || (glyph & LCD_MISSING)) fit->flaws++;

    letter = lcd_next(&text, letter);
    if (mark == LCD_NONE) {
      mark = lcd_mark_of(cell, letter);
      if (mark != LCD_NONE) letter = lcd_next(&text, letter);
    }
    could_fold = mark == LCD_NONE;
    if (has_dark_colons && could_fold && letter == LCD_LETTER(' ') && lcd_mark_of(cell, LCD_LETTER(':')) != LCD_NONE) {
      letter = lcd_next(&text, letter);
      could_fold = 0;
    }
    if (frame) {
      lcd_set_bars(frame, cell, glyph, 1);
      lcd_set(frame, mark, 1);
    }
  }
  for (; letter < LCD_LETTERS; letter = lcd_next(&text, letter)) fit->cut++;
}

/* Moves a text on by at most some cells, as if each of its points and colons could fold. Returns by how many. */
static inline unsigned lcd_skip_cells(const lcd_entry *field, const char **text, unsigned most) {
  const char *rest = *text;
  unsigned count = 0;
  int can_fold = 0;
  for (unsigned letter = lcd_next(&rest, 0); letter < LCD_LETTERS; letter = lcd_next(&rest, letter)) {
    if (can_fold && lcd_folds(field, letter)) {
      can_fold = 0;
    } else {
      if (count == most) break;
      can_fold = !(lcd_glyph_of(lcd_cell_at(field, 0), letter) & LCD_WITH_POINT);
      count++;
    }
    *text = rest;
  }
  return count;
}

/* What is left of a text for the cells, where the field has a minus sign of its own. */
static inline const char *lcd_without_sign(const lcd_entry *field, const char *text) {
  return LCD_HAS_MINUS_SIGNS && LCD_READ(field[LCD_MINUS_SIGN]) != LCD_NONE ? lcd_skip_minus(text) : text;
}

typedef enum { LCD_LEFT, LCD_CENTER, LCD_RIGHT } lcd_align;

/* Finds the best start at or near the alignment. It tries one cell to the left, one to the right, two, and so on. */
static inline void lcd_find_place(lcd_fit *best, const lcd_entry *field, const char *text, lcd_align align) {
  const char *shown = lcd_without_sign(field, text);
  const char *rest = shown;
  unsigned cell_count = LCD_READ(field[LCD_CELL_COUNT]);
  unsigned spare = cell_count - lcd_skip_cells(field, &rest, cell_count);
  unsigned start = 0;
  if (align == LCD_CENTER) start = spare / 2;
  if (align == LCD_RIGHT) start = spare;
  lcd_place(best, 0, field, shown, start, 0);
  for (unsigned jump = 1; jump <= 2 * ${FURTHEST_SLIDE} && best->cut + best->flaws > 0; jump++) {
    /* A start left of the first cell wraps round to a large number. */
    start = jump % 2 ? start - jump : start + jump;
    if (start > spare) continue;
    lcd_fit fit;
    lcd_place(&fit, 0, field, shown, start, 0);
    if (fit.cut < best->cut || (fit.cut == best->cut && fit.flaws < best->flaws)) *best = fit;
  }
}

static inline void lcd_draw_field(lcd_frame frame, const lcd_entry *field, const char *text, unsigned start,
                                  int has_dark_colons) {
  const char *shown = lcd_without_sign(field, text);
  lcd_fit fit;
  lcd_clear_field(frame, field);
  lcd_place(&fit, frame, field, shown, start, has_dark_colons);
  if (shown != text) lcd_set(frame, LCD_READ(field[LCD_MINUS_SIGN]), 1);
}

/*
 * Replaces what a field shows, and returns the number of characters that were cut, or that the glass cannot show: 0 if
 * all is well. Points and colons fold between the cells; on glass that has only some, the text moves to meet them.
 */
static inline unsigned lcd_print(lcd_frame frame, unsigned field_number, const char *text, lcd_align align) {
  if (field_number >= LCD_FIELDS) return 0;
  const lcd_entry *field = lcd_fields[field_number];
  lcd_fit fit;
  lcd_find_place(&fit, field, text, align);
  /* In a text that is too long, a space at a colon's place is that colon, dark. The last start meets the most colons. */
  int has_dark_colons = 0;
  for (unsigned start = ${FURTHEST_SLIDE} + 1; start-- > 0 && fit.cut > 0 && LCD_READ(field[LCD_HAS_COLON]);) {
    lcd_fit other;
    lcd_place(&other, 0, field, lcd_without_sign(field, text), start, 1);
    has_dark_colons = other.cut == 0;
    if (has_dark_colons) fit = other;
  }
  lcd_draw_field(frame, field, text, fit.start, has_dark_colons);
  return fit.cut + fit.flaws;
}`;

export const C_PRINT_FUNCTIONS = [C_LETTERS, C_CELLS, C_LAYOUT].join('\n\n');
