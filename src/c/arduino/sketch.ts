import { checkFields, checkFlag, checkOptionNames, checkPositive } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { isFunction } from '../../base/kinds.js';
import { type Bus, lineOf } from '../../bus/bus.js';
import { busOf } from '../../bus/list.js';
import { type ArduinoPins, type PinNeeds, type PinsByRole, planPins } from '../../bus/uno-pins.js';
import { evidenceWarnings } from '../../chip/evidence.js';
import { DEFAULT_STEP_SECONDS, type Display } from '../../display/display.js';
import type { Content, FieldValue } from '../../panel/compose/content.js';
import { glassHeader } from '../header.js';
import { cComment } from '../source.js';
import { type BoardCode, boardCode } from './board.js';
import { contentCalls } from './content.js';
import { stamped } from './stamp.js';

/** How a sketch is wired, and whether its text moves. */
export interface SketchOptions {
  /** By default, those of the bridge sketch. */
  readonly pins?: ArduinoPins;
  /** Scrolls the text of the first field. */
  readonly scroll?: boolean;
  /** The time between steps. The default is 0.35. */
  readonly stepSeconds?: number;
}

/** The two files of an Arduino project. The header is to be saved as `lcd.h`, beside the sketch. */
export interface ArduinoSketch {
  readonly header: string;
  readonly sketch: string;
}

/** An Uno's serial port, on which the sketch prints. */
const SERIAL_PINS = [0, 1];

const PRINT_KEYS = [
  'lcd_key_event event = lcd_poll_keys(&keypad, millis());',
  'if (event.key != 0) {',
  '  Serial.print(event.is_down ? F("down KD") : F("up KD"));',
  '  Serial.println(event.key);',
  '}',
];

const PRINT_ROWS = `// Copy the rows into your processor's LCD registers here.
void showFrame() {
  for (unsigned com = 0; com < LCD_COMS; com++) {
    Serial.print(F("COM"));
    Serial.print(com);
    for (unsigned index = 0; index < LCD_WORDS; index++) {
      Serial.print(' ');
      Serial.print(lcd_row(frame, com, index), HEX);
    }
    Serial.println();
  }
}`;

const UPDATE_AND_CHECK =
  'if (!lcd_update(frame)) Serial.println(F("No acknowledge: check the wiring, the pull-ups and the address."));';

/** The reply comes on the data's pin. */
function onThreeWires(bus: Bus, given: ArduinoPins, needs: PinNeeds): PinsByRole {
  const [data, reply] = (['data', 'reply'] as const).map((role) => lineOf(bus, role)?.name.toLowerCase());
  const isReply = ([name]: [string, unknown]): boolean => name.toLowerCase() === reply;
  const entries = Object.entries(given);
  const pins = planPins(bus, Object.fromEntries(entries.filter((entry) => !isReply(entry))), {
    ...needs,
    replies: false,
  });
  if (entries.some((entry) => isReply(entry) && String(entry[1]) !== String(pins.data)))
    throw new SegwaveError('wiring', `on three wires ${reply} shares the pin of ${data}, so leave it out`);
  return { ...pins, reply: pins.data };
}

/** The pins that a display's sketch uses. There are none without a chip. */
export function sketchPins(display: Display, given: ArduinoPins = {}): PinsByRole | undefined {
  const { chip, chips, driver } = display;
  if (!chip) {
    if (Object.keys(given).length === 0) return undefined;
    throw new SegwaveError('invalid-argument', 'there are no pins to choose without a chip');
  }
  const needs = { chipCount: chips.length, resetPin: chip.reset.pin, replies: chip.keys !== undefined };
  const pins = driver?.threeWire ? onThreeWires(busOf(chip), given, needs) : planPins(busOf(chip), given, needs);
  const taken = Object.values(pins)
    .flat()
    .find((pin) => SERIAL_PINS.includes(pin));
  if (taken === undefined) return pins;
  throw new SegwaveError(
    'wiring',
    `pin ${taken} belongs to the serial port, on which the sketch prints; choose another`,
  );
}

/** A driver for a display's chip and glass, and an Arduino sketch that shows `content` with it and prints the keys. */
export function arduinoSketch(
  display: Display,
  content: Content | FieldValue,
  options: SketchOptions = {},
): ArduinoSketch {
  checkFields('the display', display, 'a Display', { show: isFunction });
  checkOptionNames(options, ['pins', 'scroll', 'stepSeconds']);
  const { scroll = false, stepSeconds = DEFAULT_STEP_SECONDS } = options;
  checkFlag('scroll', scroll);
  const stepMs = Math.max(1, Math.round(1000 * checkPositive('stepSeconds', stepSeconds, 3600)));
  const { chip, panel, setup, textOptions } = display;
  const pins = sketchPins(display, options.pins);
  const { still, scrolling } = contentCalls(panel, content, textOptions, scroll);
  const board: BoardCode =
    chip && pins
      ? boardCode(chip, busOf(chip), pins, Boolean(display.driver?.threeWire))
      : { includes: [], definitions: [], setup: [] };
  const readsKeys = Boolean(setup?.settings.keyScan && pins?.reply.length);
  const update = chip ? (busOf(chip).acknowledges ? UPDATE_AND_CHECK : 'lcd_update(frame);') : 'showFrame();';
  const scrollSteps = scrolling && [
    'static uint32_t shownStep = 0xFFFFFFFF;',
    `uint32_t step = millis() / ${stepMs};`,
    'if (step != shownStep) {',
    ...indented([scrolling, update, 'shownStep = step;']),
    '}',
  ];

  const remarks = [
    'Written by segwave, format version 1.',
    `${panel.name}, ${chip ? `on the ${chip.name}` : 'with no chip'}. lcd.h begins with a list of its functions.`,
    ...(setup ? evidenceWarnings(setup.layout) : []).map(({ message }) => `Warning: ${message}.`),
  ];
  const paragraphs = [
    remarks.map(cComment),
    ['<Arduino.h>', ...board.includes, '"lcd.h"'].map((name) => `#include ${name}`),
    board.definitions,
    ['lcd_frame frame;', ...(readsKeys ? ['lcd_keypad keypad;'] : [])],
    chip ? [] : [PRINT_ROWS],
    [
      'void setup() {',
      ...indented(['Serial.begin(115200);', ...board.setup, chip ? 'lcd_begin(frame);' : 'lcd_clear(frame);']),
      ...(scrolling ? indented(still) : ['', ...indented([...still, update])]),
      '}',
    ],
    ['void loop() {', ...indented([...(scrollSteps || []), ...(readsKeys ? PRINT_KEYS : [])]), '}'],
  ];
  const sketch = paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
  return { header: stamped(glassHeader(display, { prefix: 'lcd' }, false)), sketch: stamped(sketch) };
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
