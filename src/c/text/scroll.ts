// The rules are those of panel/compose/marquee.ts.

export const C_SCROLL = `/* The least number of blank cells between the end of a scrolling text and its next start. */
#ifndef LCD_SCROLL_GAP
#define LCD_SCROLL_GAP 3
#endif

/*
 * Replaces what a field shows with a text that has moved some cells to the left, and comes round again. Count step up
 * to scroll. Returns the number of steps in one round.
 */
static inline unsigned lcd_scroll(lcd_frame frame, unsigned field_number, const char *text, uint32_t step) {
  if (field_number >= LCD_FIELDS) return 0;
  const lcd_entry *field = lcd_fields[field_number];
  const char *rest = text;
  unsigned length = lcd_skip_cells(field, &rest, ~0u);
  unsigned round = length + LCD_SCROLL_GAP;
  if (round < LCD_READ(field[LCD_CELL_COUNT])) round = LCD_READ(field[LCD_CELL_COUNT]);
  unsigned moved = (unsigned)(step % round);

  lcd_fit fit;
  rest = text;
  unsigned skipped = lcd_skip_cells(field, &rest, moved);
  lcd_clear_field(frame, field);
  lcd_place(&fit, frame, field, rest, 0, 0);
  unsigned gap_left = round - length - (moved - skipped);
  lcd_place(&fit, frame, field, text, fit.end + gap_left, 0);
  return round;
}`;
