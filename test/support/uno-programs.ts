import { assemble } from 'avr8js/dist/cjs/utils/assembler.js';
import { Display } from 'segwave';
import { loadFirmware } from 'segwave/uno';
import { traceBus } from '../../src/bus/trace.js';

// Small programs for an Uno, in assembly language. Addresses are those of the ATmega328P's datasheet.

/** Lines are parted by `;` too. `wait` takes 3 × r24 + 7 cycles, and `print` sends r16 on the serial port. */
export function assembled(...parts) {
  const library = `halt: rjmp halt
    wait: dec r24; brne wait; ret
    print: ldi r17, 8; sts 0xc1, r17; sts 0xc6, r16; ret`;
  const { bytes, errors } = assemble([...parts.flat(Infinity), library].join('\n').replaceAll(';', '\n'));
  if (errors.length > 0) throw new Error(errors.join('\n'));
  return bytes;
}

export function hexRecord(type, offset, data) {
  const bytes = [data.length, offset >> 8, offset & 0xff, type, ...data];
  const checksum = -bytes.reduce((sum, byte) => sum + byte) & 0xff;
  return `:${Buffer.from([...bytes, checksum])
    .toString('hex')
    .toUpperCase()}\n`;
}

export function hexOf(bytes, start = 0) {
  const lines = [];
  for (let at = 0; at < bytes.length; at += 16) lines.push(hexRecord(0, start + at, bytes.slice(at, at + 16)));
  return `${lines.join('')}:00000001FF\n`;
}

/** Takes `{ address: bytes }`. */
export function elfOf(segments, machine = 83) {
  const entries = Object.entries(segments);
  const head = Buffer.alloc(52 + 32 * entries.length);
  head.write('\x7fELF\x01\x01\x01');
  for (const [at, value] of Object.entries({ 16: 2, 18: machine, 28: 52, 42: 32, 44: entries.length }))
    head.writeUInt16LE(value, Number(at));
  let offset = head.length;
  for (const [index, [address, { length }]] of entries.entries()) {
    for (const [word, value] of [1, offset, 0, Number(address), length, length].entries())
      head.writeUInt32LE(value, 52 + 32 * index + 4 * word);
    offset += length;
  }
  return Buffer.concat([head, ...entries.map(([, bytes]) => Buffer.from(bytes))]);
}

export function program(...parts) {
  return hexOf(assembled(...parts));
}

/** The pin's PIN register, which DDR and PORT follow, and its bit. */
function placeOf(pin) {
  return pin < 8 ? [9, pin] : pin < 14 ? [3, pin - 8] : [6, pin - 14];
}

function setBit(register, pin, on) {
  const [first, bit] = placeOf(pin);
  return `${on ? 'sbi' : 'cbi'} ${first + register}, ${bit}`;
}

export const output = (pin, on = true) => setBit(1, pin, on);
export const write = (pin, high) => setBit(2, pin, high);
export const skipIfLow = (pin) => `sbic ${placeOf(pin).join(', ')}`;
export const PAUSE = 'ldi r24, 25; rcall wait';

let labels = 0;
export const label = () => `label${labels++}`;

export function delayMs(ms) {
  const [outer, inner] = [label(), label()];
  return `ldi r25, ${ms}; ${outer}: ldi r26, 0xa0; ldi r27, 0x0f; ${inner}: sbiw r26, 1; brne ${inner}; dec r25; brne ${outer}`;
}

/** Waits for a bit of a register to be 1. */
function until(register, bit) {
  const again = label();
  return `${again}: lds r17, ${register}; sbrs r17, ${bit}; rjmp ${again}`;
}

export const store = (register, value) => `ldi r16, ${value}; sts ${register}, r16`;

/** What the library's own driver sends for a text, for each chip. */
export async function sendsFor(text, options) {
  const display = new Display(options);
  await display.show(text);
  return display.transfers.map((transfers, chipIndex) => ({ chipIndex, transfers }));
}

/** Sends transfers pin by pin. `pins` has each line's pin, or a pin for each chip. */
export function bitBanged(sends, pins, { openDrain = false, pause = 'rcall pause', clockRest = undefined } = {}) {
  const start = label();
  const code = pause === 'rcall pause' ? [`rjmp ${start}; pause: ${PAUSE}; ret; ${start}:`] : [];
  const levels = new Map();
  let lastNs = 0;
  traceBus(sends, { clockRest }, (timeNs, line, high, chipIndex) => {
    const pin = [pins[line.toLowerCase()]].flat().at(Array.isArray(pins[line.toLowerCase()]) ? chipIndex : 0);
    // On an open-drain bus the trace holds the acknowledges, which do no harm beside the chip's own.
    if (pin === undefined || levels.get(pin) === high) return;
    if (timeNs > lastNs) code.push(pause);
    lastNs = timeNs;
    code.push(openDrain ? output(pin, !high) : [write(pin, high), levels.has(pin) ? [] : output(pin)]);
    levels.set(pin, high);
  });
  return [code, pause]
    .flat(Infinity)
    .join('\n')
    .replaceAll(/\bpause\b/g, `${start}pause`);
}

export function spiByte(byte) {
  return [store(0x4e, byte), until(0x4d, 7)];
}

/** Each step of the two-wire port, which prints the status that it ends in. */
export const twi = {
  step: (control) => [store(0xbc, control), until(0xbc, 7), 'lds r16, 0xb9; rcall print'],
  start: () => twi.step(0xa4),
  byte: (byte) => [store(0xbb, byte), twi.step(0x84)],
  stop: () => store(0xbc, 0x94),
  transfer: ({ address, data }) => [twi.start(), [address << 1, ...data].map(twi.byte), twi.stop()],
};

/** Waits for a request, reads the keys with CL resting low, and prints each of the 32 bits as 0 or 1. */
export function keyRead({ ce, cl, di, do: reply }) {
  const [waiting, next] = [label(), label()];
  const clock = [PAUSE, write(cl, true), PAUSE];
  const address = [1, 1, 0, 0, 0, 0, 1, 0].map((bit) => [write(di, bit), output(di), clock, write(cl, false)]);
  return [
    output(di, di !== reply),
    `${waiting}: ${skipIfLow(reply)}; rjmp ${waiting}`,
    [address, output(di, di !== reply), PAUSE, write(ce, true), `ldi r20, 32; ${next}:`],
    [clock, 'ldi r16, 48', skipIfLow(reply), 'ldi r16, 49; rcall print', write(cl, false)],
    [`dec r20; brne ${next}`, PAUSE, write(ce, false)],
  ];
}

export const USUAL_PINS = { ce: 2, cl: 3, di: 4, do: 5 };
export const RADIO = { panel: 'toyota-86120-08010' };

/** Shows 87.9 on the radio's glass, and 101.5 once it has read a key. */
export async function radioProgram(pins = USUAL_PINS) {
  const [before, after] = await Promise.all(['87.9', '101.5'].map((text) => sendsFor(text, RADIO)));
  const { do: _, ...driven } = pins;
  return program(bitBanged(before, driven), keyRead(pins), bitBanged(after, driven));
}

export const CCB_PINS = { ce: 2, cl: 3, di: 4 };
export const codesOf = (uno) => uno.report().problems.map(({ code }) => code);

export async function ran(code, options, seconds = 0.02) {
  const uno = await loadFirmware(typeof code === 'string' && code.startsWith(':') ? code : program(code), options);
  uno.run(seconds);
  return uno;
}
