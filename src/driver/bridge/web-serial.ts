import { messageOf, SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import type { Transport } from '../transport.js';
import { openBridge } from './bridge.js';
import type { OpenPort, PortListener } from './connection.js';
import { BAUD_RATE } from './protocol.js';

/** The part of Web Serial's `SerialPort` that the bridge uses. */
export interface WebSerialPort {
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  open(options: { baudRate: number }): Promise<void>;
  close(): Promise<void>;
  getInfo(): { usbVendorId?: number; usbProductId?: number };
}

interface WebSerial {
  requestPort(): Promise<WebSerialPort>;
  getPorts(): Promise<WebSerialPort[]>;
}

const IF_LISTED = 'plug the board in, and close any other program or tab that uses it';
/** Nothing tells a port that is unplugged from one that Chromium has forgotten. */
const IF_UNLISTED =
  'plug the board in, and choose its port again if it has no USB serial number, as a CH340 has not: the browser then forgets it';

/**
 * Connects to a board that runs the bridge sketch, from a web page. Without a `port` the browser asks the user for
 * one, which it does only during a click. If the user chooses none, the error's `cause` is named `NotFoundError`.
 */
export async function openWebSerial(port?: WebSerialPort): Promise<Transport> {
  const serial = (globalThis.navigator as { serial?: WebSerial } | undefined)?.serial;
  let current = port ?? (await askForPort(serial));
  const others = (await serial?.getPorts())?.filter((other) => other !== current) ?? [];
  return openBridge({
    name: 'the serial port',
    async open(listener): Promise<OpenPort> {
      // A board that is plugged in again comes back as a new object. One that was there all along is another board.
      const ports = (await serial?.getPorts()) ?? [];
      if (!ports.includes(current))
        current = ports.find((other) => !others.includes(other) && sameProduct(other, current)) ?? current;
      return openPort(current, listener, serial && !ports.includes(current) ? IF_UNLISTED : IF_LISTED);
    },
  });
}

async function askForPort(serial: WebSerial | undefined): Promise<WebSerialPort> {
  if (!serial) {
    throw new SegwaveError(
      'unsupported',
      'there is no Web Serial here; use a browser that has it, such as Chrome or Edge, on an https or localhost page',
    );
  }
  try {
    return await serial.requestPort();
  } catch (cause) {
    throw new SegwaveError('transport', `no serial port was chosen (${printable(messageOf(cause))})`, { cause });
  }
}

function sameProduct(a: WebSerialPort, b: WebSerialPort): boolean {
  const [first, second] = [a.getInfo(), b.getInfo()];
  return first.usbVendorId === second.usbVendorId && first.usbProductId === second.usbProductId;
}

async function openPort(port: WebSerialPort, listener: PortListener, advice: string): Promise<OpenPort> {
  let writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  try {
    await port.open({ baudRate: BAUD_RATE });
    writer = port.writable?.getWriter();
  } catch (cause) {
    throw new SegwaveError('transport', `cannot open the serial port (${printable(messageOf(cause))}); ${advice}`, {
      cause,
    });
  }
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let closing = false;
  const readUntilLost = async (): Promise<void> => {
    let cause: unknown = 'the port closed';
    // A framing error or an overrun ends one stream, and the port then offers another.
    for (let ended = false; port.readable && !ended && !closing; ) {
      reader = port.readable.getReader();
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read()) listener.data(read.value);
        ended = true;
      } catch (error) {
        cause = error;
      }
      reader.releaseLock();
    }
    listener.lost(cause);
  };
  const reading = readUntilLost().catch(listener.lost);
  return {
    write: async (bytes) => writer?.write(bytes),
    async close(): Promise<void> {
      closing = true;
      // The port closes only once both streams are unlocked.
      await Promise.allSettled([reader?.cancel(), writer?.abort(), reading]);
      writer?.releaseLock();
      await port.close();
    },
  };
}
