import { constants } from 'node:os';
import { scratchFile } from './cli.js';

/**
 * Stands in for the kernel's i2c-dev, on an ordinary file. Its numbers are written out from <linux/i2c-dev.h>.
 * `onWrite` gets each message, and returns the code with which it is to fail, if any.
 */
export function i2cKernel(onWrite) {
  let address: number;
  const kernel = {
    path: scratchFile('i2c-1', ''),
    abilities: 0x0eff0009n,
    busyAddress: undefined,
    ioctl(_file, request, argument) {
      if (request === 0x0705) new BigUint64Array(argument)[0] = kernel.abilities;
      else if (request !== 0x0703) return constants.errno.ENOTTY;
      else if (argument === kernel.busyAddress) return constants.errno.EBUSY;
      else address = argument;
      return 0;
    },
    write(_file, bytes) {
      const code = onWrite(address, Uint8Array.from(bytes));
      if (code) throw Object.assign(new Error(code), { code });
      return bytes.length;
    },
  };
  return kernel;
}
