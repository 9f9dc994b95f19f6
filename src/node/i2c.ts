import { closeSync, openSync, writeSync } from 'node:fs';
import { checkInteger, checkShape } from '../base/checks.js';
import { messageOf, SegwaveError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import { I2C } from '../bus/i2c/i2c.js';
import { noAcknowledge } from '../bus/i2c/sender.js';
import { hexByte, type Transfer } from '../bus/transfer.js';
import { checkOnBus } from '../driver/on-bus.js';
import type { Transport } from '../driver/transport.js';
import { closedError } from '../driver/transport-queue.js';
import { checkErrno, type Ioctl, loadIoctl } from './ioctl.js';

/** @internal The constants of <linux/i2c-dev.h> and <linux/i2c.h>. */
export const I2C_CONSTANTS = { I2C_SLAVE: 0x0703, I2C_FUNCS: 0x0705, I2C_FUNC_I2C: 1 } as const;

/** @internal The system calls on an open device. */
export interface I2cCalls {
  readonly ioctl: Ioctl;
  write(file: number, bytes: Uint8Array): number;
}

const HIGHEST_ADDRESS = 0x7f;

const NO_PERMISSION = 'permission denied; join the group that owns it (sudo usermod -aG i2c $USER) and log in again';
const STUCK = 'SCL or SDA stays low; check their pull-ups, and the supply of every chip on the bus';
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such device; turn I²C on (raspi-config, or "modprobe i2c-dev"), and see "i2cdetect -l"',
  ENOTTY: 'it is not an I²C port; "i2cdetect -l" lists those',
  EISDIR: 'it is a folder, not an I²C port; "i2cdetect -l" lists those',
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  ETIMEDOUT: STUCK,
  EAGAIN: STUCK,
  ENODEV: 'the device has gone; plug it in and start again',
};
/** The kernel's drivers differ in how they report a missing acknowledge, and only ENXIO says that it was the address's. */
const NO_ACKNOWLEDGE = ['ENXIO', 'EREMOTEIO', 'EIO'];

/** Drives I²C chips through a Linux port such as `/dev/i2c-1`, at the rate that the system gave it. It needs `koffi`. */
export async function openI2c(path: string): Promise<Transport> {
  checkShape('an I²C port', path, typeof path === 'string' && path !== '', 'a path such as /dev/i2c-1');
  return i2cTransport(path, { ioctl: await loadIoctl('an I²C port'), write: writeSync });
}

/** @internal */
export function i2cTransport(path: string, calls: I2cCalls): Transport {
  let file: number | undefined = openPort(path, calls);
  const send = (port: number, { address, data }: Transfer): void => {
    try {
      checkErrno(calls.ioctl(port, I2C_CONSTANTS.I2C_SLAVE, address));
    } catch (error) {
      if (codeOf(error) !== 'EBUSY') throw portError(path, error);
      throw unusable(
        path,
        `a kernel driver has address ${hexByte(address)}H; unbind it, or use another address`,
        error,
      );
    }
    try {
      if (calls.write(port, data) < data.length) throw noAcknowledge(address, 'data');
    } catch (error) {
      if (!NO_ACKNOWLEDGE.includes(codeOf(error))) throw portError(path, error);
      throw noAcknowledge(address, codeOf(error) === 'ENXIO' ? 'address' : undefined);
    }
  };
  return {
    buses: [I2C.name],
    write(transfers): void {
      if (file === undefined) throw closedError();
      checkOnBus(transfers, I2C);
      for (const { address } of transfers) checkInteger('an I²C address', address, 0, HIGHEST_ADDRESS);
      for (const transfer of transfers) send(file, transfer);
    },
    close(): void {
      if (file !== undefined) closeSync(file);
      file = undefined;
    },
  };
}

/** Asks what the port can do, which also keeps display data out of any other kind of file. */
function openPort(path: string, { ioctl }: I2cCalls): number {
  let file: number | undefined;
  try {
    file = openSync(path, 'r+');
    // An unsigned long, of either size and byte order.
    const abilities = new Uint32Array(2);
    checkErrno(ioctl(file, I2C_CONSTANTS.I2C_FUNCS, abilities.buffer));
    if (abilities.some((half) => half & I2C_CONSTANTS.I2C_FUNC_I2C)) return file;
    throw unusable(path, 'it takes only SMBus commands; choose another port, or use GPIO lines');
  } catch (error) {
    if (file !== undefined) closeSync(file);
    throw portError(path, error);
  }
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function portError(path: string, error: unknown): SegwaveError {
  if (error instanceof SegwaveError) return error;
  return unusable(path, CAUSES[codeOf(error)] ?? messageOf(error), error);
}

function unusable(path: string, reason: string, cause?: unknown): SegwaveError {
  return new SegwaveError('transport', printable(`cannot use ${path}: ${reason}`), { cause });
}
