/* Written by segwave, format version 1. */
/* The glass: seg14x8. */
/* There is no chip: the frames are for a processor's own LCD peripheral. */

#ifndef SEGWAVE_H
#define SEGWAVE_H 0x54CBE529ul

#include <stdint.h>

/*
 * Keep one segwave_frame, and draw in it. Each function is described where it is defined, and costs nothing unless used.
 *
 *   segwave_clear(frame)                                       start a blank frame
 *   segwave_print(frame, field, text, align)                   text
 *   segwave_print_int(frame, field, value, style)              a whole number
 *   segwave_print_fixed(frame, field, value, decimals, style)  215 with 1 decimal is 21.5
 *   segwave_print_hex(frame, field, value, style)              hexadecimal
 *   segwave_scroll(frame, field, text, step)                   a text that is too long
 *   segwave_set(frame, symbol, lit)                            a symbol
 *   segwave_row(frame, com, word)                              a COM's row of SEG bits, for your LCD registers
 */

/* ---- The names of the glass ---- */

#define SEGWAVE_SEGMENTS 120
#define SEGWAVE_FIELD_MAIN 0

/* On an AVR the tables stay in flash, and take their own instructions to read. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define SEGWAVE_ROM PROGMEM
#define SEGWAVE_READ_BYTE(entry) pgm_read_byte(&(entry))
#define SEGWAVE_READ_WORD(entry) pgm_read_word(&(entry))
#define SEGWAVE_READ_LONG(entry) pgm_read_dword(&(entry))
#else
#define SEGWAVE_ROM
#define SEGWAVE_READ_BYTE(entry) ((uint8_t)(entry))
#define SEGWAVE_READ_WORD(entry) (entry)
#define SEGWAVE_READ_LONG(entry) (entry)
#endif

/* ---- Frames and segments ---- */

#define SEGWAVE_COMS 4
#define SEGWAVE_SEGS 30
#define SEGWAVE_BYTES 4
#define SEGWAVE_WORDS 1

/* A row for each COM. In a row, bit n of byte k is SEG number 8k + n. Both count from 0. */
typedef uint8_t segwave_frame[SEGWAVE_COMS][SEGWAVE_BYTES];

/* Starts a frame, with no segment lit. */
static inline void segwave_clear(segwave_frame frame) {
  for (unsigned com = 0; com < SEGWAVE_COMS; com++) {
    for (unsigned byte = 0; byte < SEGWAVE_BYTES; byte++) frame[com][byte] = 0;
  }
}

/* Part of a COM's row, for a register: word 0 is SEG0 to SEG31, with SEG0 in bit 0, and word 1 goes on from SEG32. */
static inline uint32_t segwave_row(segwave_frame frame, unsigned com, unsigned word) {
  uint32_t bits = 0;
  for (unsigned byte = 0; byte < 4 && 4 * word + byte < SEGWAVE_BYTES; byte++) {
    bits |= (uint32_t)frame[com][4 * word + byte] << (8 * byte);
  }
  return bits;
}

typedef uint16_t segwave_entry;
#define SEGWAVE_READ(entry) SEGWAVE_READ_WORD(entry)

/* For each segment: 8 times its byte in a frame, plus its bit in that byte. */
static const segwave_entry segwave_bits[SEGWAVE_SEGMENTS] SEGWAVE_ROM = {
  0, 32, 64, 96, 1, 33, 65, 97, 2, 34, 66, 98, 3, 35, 67, 99,
  4, 36, 68, 100, 5, 37, 69, 101, 6, 38, 70, 102, 7, 39, 71, 103,
  8, 40, 72, 104, 9, 41, 73, 105, 10, 42, 74, 106, 11, 43, 75, 107,
  12, 44, 76, 108, 13, 45, 77, 109, 14, 46, 78, 110, 15, 47, 79, 111,
  16, 48, 80, 112, 17, 49, 81, 113, 18, 50, 82, 114, 19, 51, 83, 115,
  20, 52, 84, 116, 21, 53, 85, 117, 22, 54, 86, 118, 23, 55, 87, 119,
  24, 56, 88, 120, 25, 57, 89, 121, 26, 58, 90, 122, 27, 59, 91, 123,
  28, 60, 92, 124, 29, 61, 93, 125,
};

static inline void segwave_put_frame_bit(segwave_frame frame, segwave_entry bit, int on) {
  uint8_t *byte = (uint8_t *)frame + bit / 8;
  uint8_t mask = (uint8_t)(1u << (bit % 8));
  if (on) *byte |= mask;
  else *byte &= (uint8_t)~mask;
}

/* Lights or clears one segment, such as a SEGWAVE_SYMBOL_ constant. */
static inline void segwave_set(segwave_frame frame, segwave_entry segment, int lit) {
  if (segment >= SEGWAVE_SEGMENTS) return;
  segwave_put_frame_bit(frame, SEGWAVE_READ(segwave_bits[segment]), lit);
}

/* ---- Text ---- */

#define SEGWAVE_NONE 0xFFFFu
#define SEGWAVE_WITH_POINT 0x4000u
#define SEGWAVE_MISSING 0x8000u
#define SEGWAVE_LETTERS 103
#define SEGWAVE_MARKS 1
#define SEGWAVE_FIELDS 1
#define SEGWAVE_HAS_MINUS_SIGNS 0

/* The letters are ASCII from the space on, then these, then one for any other character. */
static const char segwave_extras[][4] SEGWAVE_ROM = {
  "\302\260", "\302\261", "\302\265", "\316\251", "\342\226\210", "\316\274", "\342\204\246",
};
/* The punctuation that stands between cells. */
static const char segwave_marks[] SEGWAVE_ROM = ".";

/* For each form of cell and each letter: bit n lights bar n. SEGWAVE_MISSING flags a stand-in. */
static const segwave_entry segwave_glyphs[][SEGWAVE_LETTERS] SEGWAVE_ROM = {
  {
    0x0000, 0x4002, 0x0220, 0x12CE, 0x12ED, 0x0C24, 0x2559, 0x0200, 0x2400, 0x0900, 0x3FC0, 0x12C0,
    0x0800, 0x00C0, 0x4000, 0x0C00, 0x0C3F, 0x0006, 0x00DB, 0x00CF, 0x00E6, 0x00ED, 0x00FD, 0x0007,
    0x00FF, 0x00EF, 0x1200, 0x0A00, 0x2400, 0x00C8, 0x0900, 0x1083, 0x02BB, 0x00F7, 0x128F, 0x0039,
    0x120F, 0x0079, 0x0071, 0x00BD, 0x00F6, 0x1209, 0x001E, 0x2470, 0x0038, 0x0536, 0x2136, 0x003F,
    0x00F3, 0x203F, 0x20F3, 0x018D, 0x1201, 0x003E, 0x0C30, 0x2836, 0x2D00, 0x1500, 0x0C09, 0x0039,
    0x2100, 0x000F, 0x2800, 0x0008, 0x0100, 0x1058, 0x00FC, 0x00D8, 0x00DE, 0x0858, 0x12C1, 0x028F,
    0x00F4, 0x1000, 0x000E, 0x3600, 0x0030, 0x10D4, 0x00D4, 0x00DC, 0x1283, 0x0287, 0x0050, 0x2088,
    0x0078, 0x001C, 0x0810, 0x2814, 0x2D00, 0x018E, 0x0848, 0x0949, 0x1200, 0x2489, 0x2122, 0x00E3,
    0x12C8, 0x00F2, 0x282B, 0x3FFF, 0x00F2, 0x282B, 0x0000,
  },
};

/* For each cell: its row of glyphs, its number of bars, its first segment, and that of each mark after it. */
static const segwave_entry segwave_cells[][3 + SEGWAVE_MARKS] SEGWAVE_ROM = {
  {0, 14, 0, 14},
  {0, 14, 15, 29},
  {0, 14, 30, 44},
  {0, 14, 45, 59},
  {0, 14, 60, 74},
  {0, 14, 75, 89},
  {0, 14, 90, 104},
  {0, 14, 105, 119},
};

/* For each field: its first cell, its number of cells, whether it has a point and a colon, and its minus sign. */
static const segwave_entry segwave_fields[SEGWAVE_FIELDS][5] SEGWAVE_ROM = {
  {0, 8, 1, 0, SEGWAVE_NONE},
};

/* A letter is a character's place in a row of segwave_glyphs. SEGWAVE_LETTERS stands for the end of a text. */
#define SEGWAVE_LETTER(ascii) ((unsigned)((ascii) - ' '))
#define SEGWAVE_FIRST_EXTRA (SEGWAVE_LETTER('~') + 1)
#define SEGWAVE_OTHER_LETTER (SEGWAVE_LETTERS - 1u)

static inline int segwave_is_digit(char character) {
  return character >= '0' && character <= '9';
}

/* Takes a sign off the front of a text, if it is there. */
static inline int segwave_take(const char **text, const char *sign) {
  const char *rest = *text;
  for (; SEGWAVE_READ_BYTE(*sign) != 0; sign++, rest++) {
    if (SEGWAVE_READ_BYTE(*sign) != (uint8_t)*rest) return 0;
  }
  *text = rest;
  return 1;
}

/* Takes the next letter off a UTF-8 text. A comma between digits is a point. */
static inline unsigned segwave_next(const char **text, unsigned before) {
  unsigned char first = (unsigned char)**text;
  if (first == 0) return SEGWAVE_LETTERS;
  if (first > '~') {
    for (unsigned letter = SEGWAVE_FIRST_EXTRA; letter < SEGWAVE_OTHER_LETTER; letter++) {
      if (segwave_take(text, segwave_extras[letter - SEGWAVE_FIRST_EXTRA])) return letter;
    }
  }
  (*text)++;
  /* The further bytes of a character are 10xxxxxx. */
  while (first > 0x7F && (**text & 0xC0) == 0x80) (*text)++;
  if (first < ' ' || first > '~') return SEGWAVE_OTHER_LETTER;
  int after_digit = before >= SEGWAVE_LETTER('0') && before <= SEGWAVE_LETTER('9');
  if (first == ',' && after_digit && segwave_is_digit(**text)) return SEGWAVE_LETTER('.');
  return SEGWAVE_LETTER(first);
}

/* The digits of a negative number, which may be hexadecimal. Any other text comes back as it is. */
static inline const char *segwave_skip_minus(const char *text) {
  const char *minus = text;
  while (*minus == ' ') minus++;
  if (*minus != '-') return text;
  char next = minus[1];
  int is_hex = (next >= 'a' && next <= 'f') || (next >= 'A' && next <= 'F');
  return next == '.' || segwave_is_digit(next) || is_hex ? minus + 1 : text;
}

/* The columns of segwave_fields and of segwave_cells. */
enum { SEGWAVE_FIRST_CELL, SEGWAVE_CELL_COUNT, SEGWAVE_HAS_POINT, SEGWAVE_HAS_COLON, SEGWAVE_MINUS_SIGN };
enum { SEGWAVE_GLYPH_ROW, SEGWAVE_BAR_COUNT, SEGWAVE_FIRST_BAR, SEGWAVE_FIRST_MARK };

static inline const segwave_entry *segwave_cell_at(const segwave_entry *field, unsigned position) {
  return segwave_cells[SEGWAVE_READ(field[SEGWAVE_FIRST_CELL]) + position];
}

static inline segwave_entry segwave_glyph_of(const segwave_entry *cell, unsigned letter) {
  const segwave_entry *row = segwave_glyphs[SEGWAVE_READ(cell[SEGWAVE_GLYPH_ROW])];
  return SEGWAVE_READ(row[letter]);
}

/* The segment that shows a letter as a mark after a cell, or SEGWAVE_NONE. */
static inline segwave_entry segwave_mark_of(const segwave_entry *cell, unsigned letter) {
  for (unsigned index = 0; index < SEGWAVE_MARKS; index++) {
    if (letter == SEGWAVE_LETTER(SEGWAVE_READ_BYTE(segwave_marks[index]))) return SEGWAVE_READ(cell[SEGWAVE_FIRST_MARK + index]);
  }
  return SEGWAVE_NONE;
}

/* Lights or clears the bars of a glyph. The others stay as they are, since they may share a wire with another cell. */
static inline void segwave_set_bars(segwave_frame frame, const segwave_entry *cell, segwave_entry glyph, int lit) {
  for (segwave_entry bar = 0; bar < SEGWAVE_READ(cell[SEGWAVE_BAR_COUNT]); bar++) {
    if ((glyph >> bar) & 1) segwave_set(frame, (segwave_entry)(SEGWAVE_READ(cell[SEGWAVE_FIRST_BAR]) + bar), lit);
  }
}

static inline void segwave_clear_field(segwave_frame frame, const segwave_entry *field) {
  for (unsigned position = 0; position < SEGWAVE_READ(field[SEGWAVE_CELL_COUNT]); position++) {
    const segwave_entry *cell = segwave_cell_at(field, position);
    segwave_set_bars(frame, cell, SEGWAVE_WITH_POINT - 1, 0);
    for (unsigned index = 0; index < SEGWAVE_MARKS; index++) segwave_set(frame, SEGWAVE_READ(cell[SEGWAVE_FIRST_MARK + index]), 0);
  }
  segwave_set(frame, SEGWAVE_READ(field[SEGWAVE_MINUS_SIGN]), 0);
}

/* Whether a letter belongs between the cells of a field. */
static inline int segwave_folds(const segwave_entry *field, unsigned letter) {
  if (letter == SEGWAVE_LETTER('.')) return SEGWAVE_READ(field[SEGWAVE_HAS_POINT]) != 0;
  if (letter == SEGWAVE_LETTER(':')) return SEGWAVE_READ(field[SEGWAVE_HAS_COLON]) != 0;
  return 0;
}

/* Where a text starts and ends, how many of its letters are cut off, and how many are shown badly. */
typedef struct { unsigned start, cut, flaws, end; } segwave_fit;

/* Sets a text into a field's cells from start on. With no frame it only tries. */
static inline void segwave_place(segwave_fit *fit, segwave_frame frame, const segwave_entry *field, const char *text, unsigned start) {
  fit->start = start;
  fit->cut = 0;
  fit->flaws = 0;
  unsigned letter = segwave_next(&text, 0);
  int could_fold = 0;
  for (fit->end = start; fit->end < SEGWAVE_READ(field[SEGWAVE_CELL_COUNT]) && letter < SEGWAVE_LETTERS; fit->end++) {
    const segwave_entry *cell = segwave_cell_at(field, fit->end);
    segwave_entry glyph = segwave_glyph_of(cell, letter);
    segwave_entry mark = SEGWAVE_NONE;
    int lacks_mark = 0;
    if (letter == SEGWAVE_LETTER(':') && segwave_folds(field, letter)) {
      /* A colon with no letter before it follows a blank cell. */
      mark = segwave_mark_of(cell, letter);
      lacks_mark = mark == SEGWAVE_NONE;
      if (!lacks_mark) glyph = 0;
    }
    if (glyph & SEGWAVE_WITH_POINT) {
      mark = segwave_mark_of(cell, SEGWAVE_LETTER('.'));
      if (mark == SEGWAVE_NONE) lacks_mark = 1;
      /* A point that vanished would make 3.14 read as 3 14. */
      int has_bars = (glyph & (SEGWAVE_WITH_POINT - 1)) != 0;
      if (mark == SEGWAVE_NONE && !has_bars) glyph = segwave_glyph_of(cell, SEGWAVE_LETTER('_'));
    }
    int is_misplaced = segwave_folds(field, letter) && (could_fold || lacks_mark);
    if (is_misplaced || (glyph & SEGWAVE_MISSING)) fit->flaws++;

    letter = segwave_next(&text, letter);
    if (mark == SEGWAVE_NONE) {
      mark = segwave_mark_of(cell, letter);
      if (mark != SEGWAVE_NONE) letter = segwave_next(&text, letter);
    }
    could_fold = mark == SEGWAVE_NONE;
    if (frame) {
      segwave_set_bars(frame, cell, glyph, 1);
      segwave_set(frame, mark, 1);
    }
  }
  for (; letter < SEGWAVE_LETTERS; letter = segwave_next(&text, letter)) fit->cut++;
}

/* Moves a text on by at most some cells, as if each of its points and colons could fold. Returns by how many. */
static inline unsigned segwave_skip_cells(const segwave_entry *field, const char **text, unsigned most) {
  const char *rest = *text;
  unsigned count = 0;
  int can_fold = 0;
  for (unsigned letter = segwave_next(&rest, 0); letter < SEGWAVE_LETTERS; letter = segwave_next(&rest, letter)) {
    if (can_fold && segwave_folds(field, letter)) {
      can_fold = 0;
    } else {
      if (count == most) break;
      can_fold = !(segwave_glyph_of(segwave_cell_at(field, 0), letter) & SEGWAVE_WITH_POINT);
      count++;
    }
    *text = rest;
  }
  return count;
}

/* What is left of a text for the cells, where the field has a minus sign of its own. */
static inline const char *segwave_without_sign(const segwave_entry *field, const char *text) {
  return SEGWAVE_HAS_MINUS_SIGNS && SEGWAVE_READ(field[SEGWAVE_MINUS_SIGN]) != SEGWAVE_NONE ? segwave_skip_minus(text) : text;
}

typedef enum { SEGWAVE_LEFT, SEGWAVE_CENTER, SEGWAVE_RIGHT } segwave_align;

/* Finds the best start at or near the alignment. It tries one cell to the left, one to the right, two, and so on. */
static inline void segwave_find_place(segwave_fit *best, const segwave_entry *field, const char *text, segwave_align align) {
  const char *shown = segwave_without_sign(field, text);
  const char *rest = shown;
  unsigned cell_count = SEGWAVE_READ(field[SEGWAVE_CELL_COUNT]);
  unsigned spare = cell_count - segwave_skip_cells(field, &rest, cell_count);
  unsigned start = 0;
  if (align == SEGWAVE_CENTER) start = spare / 2;
  if (align == SEGWAVE_RIGHT) start = spare;
  segwave_place(best, 0, field, shown, start);
  for (unsigned jump = 1; jump <= 2 * 16 && best->cut + best->flaws > 0; jump++) {
    /* A start left of the first cell wraps round to a large number. */
    start = jump % 2 ? start - jump : start + jump;
    if (start > spare) continue;
    segwave_fit fit;
    segwave_place(&fit, 0, field, shown, start);
    if (fit.cut < best->cut || (fit.cut == best->cut && fit.flaws < best->flaws)) *best = fit;
  }
}

static inline void segwave_draw_field(segwave_frame frame, const segwave_entry *field, const char *text, unsigned start) {
  const char *shown = segwave_without_sign(field, text);
  segwave_fit fit;
  segwave_clear_field(frame, field);
  segwave_place(&fit, frame, field, shown, start);
  if (shown != text) segwave_set(frame, SEGWAVE_READ(field[SEGWAVE_MINUS_SIGN]), 1);
}

/*
 * Replaces what a field shows, and returns the number of characters that were cut, or that the glass cannot show: 0 if
 * all is well. Points and colons fold between the cells; on glass that has only some, the text moves to meet them.
 */
static inline unsigned segwave_print(segwave_frame frame, unsigned field_number, const char *text, segwave_align align) {
  if (field_number >= SEGWAVE_FIELDS) return 0;
  const segwave_entry *field = segwave_fields[field_number];
  segwave_fit fit;
  segwave_find_place(&fit, field, text, align);
  segwave_draw_field(frame, field, text, fit.start);
  return fit.cut + fit.flaws;
}

/* ---- Numbers ---- */

/* Room for the digits, a sign, a point and the end of the text. */
#define SEGWAVE_NUMBER_SIZE (10 + 3)

/* For each field: whether it has seven-segment cells, where a capital B or D would look like 8 or 0. */
static const uint8_t segwave_has_sevens[SEGWAVE_FIELDS] SEGWAVE_ROM = {0};

/* A number's style is SEGWAVE_LEFT, SEGWAVE_CENTER or SEGWAVE_RIGHT, or this: to the right, with zeros in front. */
enum { SEGWAVE_ZERO_PAD = SEGWAVE_RIGHT + 1 };

typedef struct {
  uint32_t magnitude;
  unsigned decimals;
  uint8_t base, is_negative, has_small_b_and_d;
} segwave_numeral;

/* Writes a number backwards from the end of a buffer, with some zeros in front. Returns where it starts. */
static inline const char *segwave_spell_number(char *buffer, const segwave_numeral *number, unsigned zeros) {
  char *text = buffer + SEGWAVE_NUMBER_SIZE - 1;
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
static inline int segwave_try_number(segwave_frame frame, const segwave_entry *field, const segwave_numeral *number, unsigned style) {
  char buffer[SEGWAVE_NUMBER_SIZE];
  const char *text = segwave_spell_number(buffer, number, 0);
  segwave_fit fit;
  segwave_find_place(&fit, field, text, style == SEGWAVE_ZERO_PAD ? SEGWAVE_RIGHT : (segwave_align)style);
  if (fit.cut + fit.flaws > 0) return 0;
  segwave_draw_field(frame, field, text, fit.start);
  /* The first cells may be unable to draw a zero, as the leading 1 of a meter is. */
  for (unsigned skip = 0; style == SEGWAVE_ZERO_PAD && skip < fit.start && skip < 4; skip++) {
    segwave_fit padded;
    text = segwave_spell_number(buffer, number, fit.start - skip);
    segwave_place(&padded, 0, field, segwave_without_sign(field, text), skip);
    if (padded.cut + padded.flaws > 0) continue;
    segwave_draw_field(frame, field, text, skip);
    break;
  }
  return 1;
}

/* Sheds decimals until the number fits. Each try is rounded from the number itself, so that none is rounded twice. */
static inline int segwave_show_number(segwave_frame frame, unsigned field_number, segwave_numeral *number, unsigned style) {
  if (field_number >= SEGWAVE_FIELDS) return 0;
  const segwave_entry *field = segwave_fields[field_number];
  unsigned cell_count = SEGWAVE_READ(field[SEGWAVE_CELL_COUNT]);
  unsigned most_decimals = SEGWAVE_READ(field[SEGWAVE_HAS_POINT]) ? cell_count - 1 : 0;
  uint32_t kept = number->magnitude;
  for (;;) {
    if (number->decimals <= most_decimals && segwave_try_number(frame, field, number, style)) return 0;
    if (number->decimals == 0) break;
    uint8_t rounds_up = kept % 10 >= 5;
    kept /= 10;
    number->magnitude = kept + rounds_up;
    number->decimals--;
  }
  segwave_clear_field(frame, field);
  for (unsigned position = 0; position < cell_count; position++) {
    const segwave_entry *cell = segwave_cell_at(field, position);
    segwave_entry dash = segwave_glyph_of(cell, SEGWAVE_LETTER('-'));
    if (!(dash & SEGWAVE_MISSING)) segwave_set_bars(frame, cell, dash, 1);
  }
  return 1;
}

/*
 * Replaces what a field shows with a fixed-point number: the value 215 with 1 decimal is 21.5. Decimals that do not fit
 * are rounded away. Returns 0 if all is well, and 1 if the number cannot be shown, so that dashes are.
 */
static inline int segwave_print_fixed(segwave_frame frame, unsigned field, int32_t value, unsigned decimals, unsigned style) {
  segwave_numeral number = {value < 0 ? 0 - (uint32_t)value : (uint32_t)value, decimals, 10, value < 0, 0};
  return segwave_show_number(frame, field, &number, style);
}

/* The same for a whole number. */
static inline int segwave_print_int(segwave_frame frame, unsigned field, int32_t value, unsigned style) {
  return segwave_print_fixed(frame, field, value, 0, style);
}

/* The same in hexadecimal. */
static inline int segwave_print_hex(segwave_frame frame, unsigned field, uint32_t value, unsigned style) {
  segwave_numeral number = {value, 0, 16, 0, field < SEGWAVE_FIELDS && SEGWAVE_READ_BYTE(segwave_has_sevens[field])};
  return segwave_show_number(frame, field, &number, style);
}

/* ---- Scrolling ---- */

/* The least number of blank cells between the end of a scrolling text and its next start. */
#ifndef SEGWAVE_SCROLL_GAP
#define SEGWAVE_SCROLL_GAP 3
#endif

/*
 * Replaces what a field shows with a text that has moved some cells to the left, and comes round again. Count step up
 * to scroll. Returns the number of steps in one round.
 */
static inline unsigned segwave_scroll(segwave_frame frame, unsigned field_number, const char *text, uint32_t step) {
  if (field_number >= SEGWAVE_FIELDS) return 0;
  const segwave_entry *field = segwave_fields[field_number];
  const char *rest = text;
  unsigned length = segwave_skip_cells(field, &rest, ~0u);
  unsigned round = length + SEGWAVE_SCROLL_GAP;
  if (round < SEGWAVE_READ(field[SEGWAVE_CELL_COUNT])) round = SEGWAVE_READ(field[SEGWAVE_CELL_COUNT]);
  unsigned moved = (unsigned)(step % round);

  segwave_fit fit;
  rest = text;
  unsigned skipped = segwave_skip_cells(field, &rest, moved);
  segwave_clear_field(frame, field);
  segwave_place(&fit, frame, field, rest, 0);
  unsigned gap_left = round - length - (moved - skipped);
  segwave_place(&fit, frame, field, text, fit.end + gap_left);
  return round;
}

#elif SEGWAVE_H + 0 != 0x54CBE529ul
#error "Another header has already defined SEGWAVE_H. Export each with a --prefix of its own."
#endif
