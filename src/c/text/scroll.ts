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
  lcd_index field = (lcd_index)field_number;
  lcd_index cell_count = LCD_OF_FIELD(field, LCD_CELL_COUNT);
  const char *rest = text;
  unsigned length = lcd_skip_cells(field, &rest, ~0u);
  unsigned steps = length + LCD_SCROLL_GAP;
  if (steps < cell_count) steps = cell_count;
  unsigned moved = (unsigned)(step % steps);

  /* The end of the text, then the gap, and then its start again. */
  rest = text;
  unsigned gap_gone = moved - lcd_skip_cells(field, &rest, moved);
  lcd_clear_field(frame, field);
  unsigned next_start = lcd_place(frame, field, rest, 0, 0).end + (steps - length - gap_gone);
  if (next_start < cell_count) lcd_place(frame, field, text, (lcd_index)next_start, 0);
  return steps;
}`;
