const CALLS: readonly (readonly [name: string, parameters: string, purpose: string])[] = [
  ['begin', 'frame', 'start the chips, once'],
  ['clear', 'frame', 'start a blank frame'],
  ['print', 'frame, field, text, align', 'text'],
  ['print_int', 'frame, field, value, style', 'a whole number'],
  ['print_fixed', 'frame, field, value, decimals, style', '215 with 1 decimal is 21.5'],
  ['print_hex', 'frame, field, value, style', 'hexadecimal'],
  ['scroll', 'frame, field, text, step', 'a text that is too long'],
  ['set', 'frame, symbol, lit', 'a symbol'],
  ['set_level', 'frame, level, steps', 'a bar graph'],
  ['sleep', 'frame, asleep', 'save power'],
  ['hide', 'frame, hidden', 'blank the glass for a while'],
  ['blink', 'frame, period_ms', 'have the chip blink'],
  ['update', 'frame', 'put the frame on the glass'],
  ['row', 'frame, com, word', "a COM's row of SEG bits, for your LCD registers"],
  ['poll_keys', '&keypad, now_ms', 'the next key going down or coming up'],
];

/** A comment that lists those of the main functions which a header's `body` defines. */
export function cOverview(body: readonly string[], isOptIn: boolean): string[] {
  const definitions = body.flatMap((piece) => [...piece.matchAll(/^(?:static inline|LCD_SHARED) \w+ lcd_(\w+)\(/gm)]);
  const defines = (name: string): boolean => definitions.some(([, defined]) => defined === name);
  const rows = CALLS.filter(([name]) => defines(name)).map(([name, parameters, purpose]) => ({
    call: `lcd_${name}(${parameters})`,
    purpose,
  }));
  const width = Math.max(...rows.map(({ call }) => call.length));
  return [
    '/*',
    ' * Keep one lcd_frame, and draw in it. Each function is described where it is defined, and costs nothing unless used.',
    ...(isOptIn ? [' * For more than text and symbols, define LCD_DRIVER before you include this file.'] : []),
    ...(defines('begin') ? [' * The few functions that you supply are listed under "The bus".'] : []),
    ' *',
    ...rows.map(({ call, purpose }) => ` *   ${call.padEnd(width)}  ${purpose}`),
    ' */',
  ];
}
