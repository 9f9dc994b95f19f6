import { assemble } from 'avr8js/dist/esm/utils/assembler.js';
import { Display } from 'segwave';

// A browser has no C compiler, so the sample is in assembly language. Its bytes come from the library's driver.

const TEXTS = ['HELLO', 'FROM AN', 'ARDUINO', 'PRESS A', 'KEY'];
const TABLE_ADDRESS = 0x100;
const END_OF_TABLE = 0xff;
const HEX_RECORD_BYTES = 16;

/**
 * Plays the table over and over. For each text it has the transfers, each as its length, its address and its data;
 * then a 0; and then a line for the serial port, which ends in a 0. CE, CL, DI and DO are on pins 2 to 5.
 */
const SOURCE = `
  _REPLACE PIND, 0x09
  _REPLACE DDRD, 0x0a
  _REPLACE PORTD, 0x0b
  _REPLACE UCSR0A, 0xc0
  _REPLACE UCSR0B, 0xc1
  _REPLACE UBRR0L, 0xc4
  _REPLACE UDR0, 0xc6
  _REPLACE CE, 2
  _REPLACE CL, 3
  _REPLACE DI, 4
  _REPLACE DO, 5

  ldi r16, 0x1c       ; CE, CL and DI are outputs, and DO is pulled up
  out DDRD, r16
  sbi PORTD, DO
  ldi r16, 103        ; 9600 baud
  sts UBRR0L, r16
  ldi r16, 0x08
  sts UCSR0B, r16
  rcall wait16ms
restart:
  ldi r30, ${TABLE_ADDRESS & 0xff}
  ldi r31, ${TABLE_ADDRESS >> 8}
transfer:
  lpm r17, Z+
  cpi r17, ${END_OF_TABLE}
  breq restart
  tst r17
  breq print
  lpm r16, Z+
  rcall address
data:
  lpm r16, Z+
  rcall byte
  dec r17
  brne data
  rcall deselect
  rjmp transfer

print:
  lpm r16, Z+
  tst r16
  breq hold
busy:
  lds r17, UCSR0A
  sbrs r17, 5
  rjmp busy
  sts UDR0, r16
  rjmp print

hold:                 ; for about 0.8 s, reading the keys whenever DO asks for it
  ldi r20, 50
poll:
  rcall wait16ms
  sbis PIND, DO
  rcall keys
  dec r20
  brne poll
  rjmp transfer

keys:
  ldi r16, 0x43
  rcall address
  ldi r17, 4
keyByte:
  rcall byte
  dec r17
  brne keyByte
deselect:
  cbi PORTD, CE
  rjmp wait5us
address:
  rcall byte
  sbi PORTD, CE
  rjmp wait5us

byte:                 ; sends r16, lowest bit first, and leaves it 0
  ldi r18, 8
bit:
  sbrc r16, 0
  sbi PORTD, DI
  sbrs r16, 0
  cbi PORTD, DI
  rcall wait5us
  sbi PORTD, CL
  rcall wait5us
  cbi PORTD, CL
  lsr r16
  dec r18
  brne bit
wait5us:
  ldi r19, 24
tick:
  dec r19
  brne tick
  ret

wait16ms:
  clr r24
  clr r25
tock:
  sbiw r24, 1
  brne tock
  ret
`;

async function tableFor(chip: string): Promise<number[]> {
  const display = new Display({ chip });
  const table: number[] = [];
  for (const text of TEXTS) {
    await display.show(text);
    for (const { address, data } of display.transfers[0]) table.push(data.length, address, ...data);
    table.push(0, ...new TextEncoder().encode(`Showing ${text}\n`), 0);
  }
  return [...table, END_OF_TABLE];
}

function intelHex(flash: Uint8Array): string {
  let text = '';
  for (let address = 0; address < flash.length; address += HEX_RECORD_BYTES) {
    const data = flash.subarray(address, address + HEX_RECORD_BYTES);
    const record = [data.length, address >> 8, address & 0xff, 0, ...data];
    const checksum = -record.reduce((sum, byte) => sum + byte) & 0xff;
    text += `:${[...record, checksum].map((byte) => byte.toString(16).padStart(2, '0')).join('')}\n`;
  }
  return `${text}:00000001FF\n`;
}

/** An Uno's program, as Intel HEX, that shows a few words on eight 14-segment cells and reads the keys. */
export async function sampleProgram(chip: string): Promise<string> {
  const { bytes, errors } = assemble(SOURCE);
  if (errors.length > 0) throw new Error(errors.join('\n'));
  const table = await tableFor(chip);
  const flash = new Uint8Array(TABLE_ADDRESS + table.length);
  flash.set(bytes);
  flash.set(table, TABLE_ADDRESS);
  return intelHex(flash);
}
