import { formatQuantity } from '../../base/quantity.js';
import { firmwareOf } from '../buses.js';
import type { FirmwareFrame } from '../frame.js';
import { cComment, cHex } from '../source.js';
import { type PinFunction, pinFunctionsOf, WAIT_SIGNATURE } from './pins.js';

/** No datasheet of a built-in chip asks for longer, nor for a longer pulse on its reset pin. */
const LEAST_POWER_ON_US = 1000;

const PIN_REMARKS: Partial<Record<PinFunction['role'], string>> = {
  reset: 'Leave it empty if the pin is tied high.',
  reply: 'Only for keys. The pin needs a pull-up.',
};

/** The functions that the user supplies, the bus, and `lcd_begin` and `lcd_update` over them. */
export function cBus(frame: FirmwareFrame): string[] {
  const { chip } = frame.setup.layout;
  const { port, write } = firmwareOf(frame.bus);
  const pins = pinFunctionsOf(chip, frame.bus);
  const declarations = pins.map(({ signature, role }) => {
    const remark = PIN_REMARKS[role];
    return remark ? `${signature}; ${cComment(remark)}` : `${signature};`;
  });
  const fastestPort = chip.timing && `The port may run at up to ${formatQuantity(chip.timing.fastestHz, 'Hz')}.`;
  return [
    '#ifdef __cplusplus',
    'extern "C" {',
    '#endif',
    cComment(`Yours to write. ${port ? (fastestPort ?? '') : 'Each drives or reads the pin in its name.'}`.trim()),
    ...(port ? [port.declaration] : declarations),
    `${WAIT_SIGNATURE}; ${cComment('It may take longer.')}`,
    '#ifdef __cplusplus',
    '}',
    '#endif',
    '',
    ...(port ? [] : [...cTiming(frame), '']),
    write,
    '',
    ...cThreeWire(frame),
    ...cUpdate(frame),
    '',
    ...cBegin(frame, pins),
  ];
}

function cTiming({ bus, setup, highestFirst }: FirmwareFrame): string[] {
  const { shortestPulseNs = 0, fastestHz = Infinity, longestPulseNs } = setup.layout.chip.timing ?? {};
  const halfClockUs = Math.max(firmwareOf(bus).halfClockUs ?? 1, shortestPulseNs / 1e3, 0.5e6 / fastestHz);
  const limit = longestPulseNs
    ? ` No pulse may last over ${longestPulseNs / 1e3} us, even with an interrupt in it.`
    : '';
  return [
    cComment(`Raise this for long wires.${limit}`),
    '#ifndef LCD_HALF_CLOCK_US',
    `#define LCD_HALF_CLOCK_US ${Math.ceil(halfClockUs)}`,
    '#endif',
    '',
    'static inline void lcd_half_clock(void) {',
    '  lcd_wait_us(LCD_HALF_CLOCK_US);',
    '}',
    '',
    cComment(`The ${highestFirst ? 'highest' : 'lowest'} bit of a byte goes first.`),
    `#define LCD_WIRE_BIT(index) ${highestFirst ? '(0x80u >> (index))' : '(1u << (index))'}`,
  ];
}

function cThreeWire(frame: FirmwareFrame): string[] {
  const commands = frame.setup.layout.chip.keys?.threeWire;
  if (!commands || !frame.driver.threeWire) return [];
  const [address, start, stop] = [commands.address, commands.start, commands.stop].map((hex) =>
    cHex(frame.ordered(Number.parseInt(hex, 16))),
  );
  return [
    cComment("The first chip's key request would pull the one data wire low, so it is held back while that is in use."),
    'static inline void lcd_hold_key_request(int held) {',
    `  uint8_t command = held ? ${start} : ${stop};`,
    `  lcd_bus_write(0, ${address}, &command, 1);`,
    '}',
    '',
  ];
}

function cUpdate(frame: FirmwareFrame): string[] {
  const opening = 'static inline int lcd_update(lcd_frame frame) {';
  const sendAll = '  for (unsigned chip = 0; chip < LCD_CHIPS; chip++) lcd_send(lcd_bus_write, chip, frame[chip]);';
  if (firmwareOf(frame.bus).port) {
    return [
      cComment(
        'Puts a frame on the glass. Returns 1, or 0 if a chip did not answer: the next call then starts it afresh.',
      ),
      opening,
      '  if (lcd_bus_failed) {',
      '    lcd_bus_failed = 0;',
      ...(frame.startUp() ? ['    lcd_send_start(lcd_bus_write);'] : []),
      '  }',
      sendAll,
      '  return !lcd_bus_failed;',
      '}',
    ];
  }
  // A chip's own refresh holds its request back already.
  const sendPastKeys = [
    '  lcd_send(lcd_bus_write, 0, frame[0]);',
    '  lcd_hold_key_request(1);',
    sendAll.replace('chip = 0', 'chip = 1'),
    '  lcd_hold_key_request(0);',
  ];
  return [
    cComment('Puts a frame on the glass. It always returns 1, since the chips on this bus do not acknowledge.'),
    opening,
    ...(frame.driver.threeWire && frame.driver.chipCount > 1 ? sendPastKeys : [sendAll]),
    '  return 1;',
    '}',
  ];
}

function cStart(frame: FirmwareFrame): string[] {
  if (firmwareOf(frame.bus).port) return [`  lcd_bus_failed = 1; ${cComment('So that lcd_update starts the chips.')}`];
  return frame.startUp() ? ['  lcd_send_start(lcd_bus_write);'] : [];
}

function cBegin(frame: FirmwareFrame, pins: readonly PinFunction[]): string[] {
  const reset = pins.find(({ role }) => role === 'reset');
  const startLevels = pins
    .filter(({ role }) => role !== 'reply')
    .map(({ name, role, startsHigh }) => {
      const level = Number(startsHigh);
      if (role === 'select') return `  for (unsigned chip = 0; chip < LCD_CHIPS; chip++) ${name}(chip, ${level});`;
      return `  ${name}(${level});${role === 'reset' ? ` ${cComment('This keeps the junk of power-on off the glass.')}` : ''}`;
    });
  return [
    cComment('Starts the chips with blank glass, and clears the frame to match. Returns what lcd_update does.'),
    'static inline int lcd_begin(lcd_frame frame) {',
    ...startLevels,
    `  lcd_wait_us(${Math.max(LEAST_POWER_ON_US, frame.bus.wakeNs / 1e3)});`,
    ...cStart(frame),
    '  lcd_clear(frame);',
    ...(reset ? ['  lcd_update(frame);', `  ${reset.name}(1);`, '  return 1;'] : ['  return lcd_update(frame);']),
    '}',
  ];
}
