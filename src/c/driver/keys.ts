import { keyPeriodNs } from '../../driver/key-reader.js';
import { firmwareOf } from '../buses.js';
import type { FirmwareFrame } from '../frame.js';
import { cComment, cHex } from '../source.js';

// The rules are those of driver/key-reader.ts.

const C_TYPES = `/* Define this as 1 for a matrix without diodes. Three keys can then fake a fourth, so such reads are ignored. */
#ifndef LCD_IGNORE_THREE_KEYS
#define LCD_IGNORE_THREE_KEYS 0
#endif

/* Keep one of these, all zero at first. Bit 0 of held is KD1. */
typedef struct { uint32_t held, reported, read_at_ms; } lcd_keypad;

/* A KD number, such as a LCD_KEY_ constant, and which way it went. The key is 0 if nothing happened. */
typedef struct { uint8_t key, is_down; } lcd_key_event;

static inline unsigned lcd_count_keys(uint32_t keys) {
  unsigned count = 0;
  for (; keys != 0; keys >>= 1) count += (unsigned)(keys & 1);
  return count;
}

/* Takes the next change that has not been reported. Keys that came up go first. */
static inline lcd_key_event lcd_take_key_event(lcd_keypad *keypad) {
  lcd_key_event event = {0, 0};
  uint32_t released = keypad->reported & ~keypad->held;
  uint32_t changed = released != 0 ? released : keypad->held & ~keypad->reported;
  if (changed == 0) return event;
  uint32_t bit = 1;
  for (event.key = 1; (changed & bit) == 0; bit <<= 1) event.key++;
  event.is_down = released == 0;
  keypad->reported ^= bit;
  return event;
}`;

/** `lcd_poll_keys`, which reads the keys of the first chip. There is nothing for a chip without keys. */
export function cKeys(frame: FirmwareFrame): string[] {
  const { layout, clockHz } = frame.setup;
  const { keys } = layout.chip;
  const { keyRead } = firmwareOf(frame.bus);
  if (!keys || !keyRead) return [];
  return [
    keyRead,
    '',
    cComment(
      'A held key makes the chip ask again within this time. It never reports a release: silence stands for that.',
    ),
    `#define LCD_RELEASE_MS ${Math.ceil(keyPeriodNs(keys.requestTicks, clockHz) / 1e6)}`,
    '',
    C_TYPES,
    '',
    cComment(
      'Call this often, with a count of milliseconds. Each call returns at most one key going down or coming up.',
    ),
    'static inline lcd_key_event lcd_poll_keys(lcd_keypad *keypad, uint32_t now_ms) {',
    '  if (keypad->held != keypad->reported) return lcd_take_key_event(keypad);',
    '  if (lcd_bus_has_keys()) {',
    ...(frame.driver.threeWire ? [`    lcd_hold_key_request(1); ${cComment('The read ends the hold.')}`] : []),
    `    uint32_t keys = lcd_bus_read_keys(${cHex(frame.ordered(Number.parseInt(keys.address, 16)))});`,
    '    if (!LCD_IGNORE_THREE_KEYS || lcd_count_keys(keys) < 3) keypad->held = keys;',
    '    keypad->read_at_ms = now_ms;',
    '  } else if (now_ms - keypad->read_at_ms > LCD_RELEASE_MS) {',
    '    keypad->held = 0;',
    '  }',
    '  return lcd_take_key_event(keypad);',
    '}',
  ];
}
