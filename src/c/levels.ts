import type { Panel } from '../panel/panel.js';
import { cComment, cList, cRows } from './source.js';

const C_SET_LEVEL = `/* Lights the first steps of a LCD_LEVEL_, such as a battery gauge, and clears the others. */
static inline void lcd_set_level(lcd_frame frame, unsigned level, unsigned steps) {
  if (level >= LCD_LEVELS) return;
  lcd_entry first = LCD_READ(lcd_level_starts[level]);
  unsigned count = LCD_READ(lcd_level_starts[level + 1]) - first;
  /* From the top down, so that a wire which two steps share ends up lit. */
  for (unsigned step = count; step > 0; step--) lcd_set(frame, LCD_READ(lcd_level_steps[first + step - 1]), step <= steps);
}`;

/** `lcd_set_level`. There is nothing for glass without levels. */
export function cLevels({ levels = [] }: Panel): string[] {
  if (levels.length === 0) return [];
  const starts = [0];
  for (const { segments } of levels) starts.push(starts[starts.length - 1] + segments.length);
  return [
    `#define LCD_LEVELS ${levels.length}`,
    '',
    cComment("Each level's segments from the lowest step up, and where in that list each level starts."),
    'static const lcd_entry lcd_level_steps[] LCD_ROM = {',
    ...levels.flatMap(({ segments }) => cRows(segments, 16)),
    '};',
    `static const lcd_entry lcd_level_starts[LCD_LEVELS + 1] LCD_ROM = ${cList(starts)};`,
    '',
    C_SET_LEVEL,
  ];
}
