import { getSystemErrorName } from 'node:util';
import { SegwaveError } from '../base/errors.js';
import { optionalPackage } from './optional.js';

/** Calls ioctl(2) with a number, or with a pointer to a buffer, and returns `errno`, or 0. */
export type Ioctl = (file: number, request: number, argument: ArrayBuffer | number) => number;

/** The C library's ioctl, which Node does not offer. `job` is what messages call its user. */
export async function loadIoctl(job: string): Promise<Ioctl> {
  if (process.platform !== 'linux')
    throw new SegwaveError('unsupported', `${job} works only on Linux; use the serial bridge on this machine`);
  const koffi = await optionalPackage('koffi', job, import('koffi'));
  // The process's own symbols include those of its C library, whether that is glibc or musl.
  const ioctl = koffi.load(null).func('int ioctl(int file, unsigned long request, ...)');
  return (file, request, argument) => {
    const type = typeof argument === 'number' ? 'unsigned long' : 'void *';
    return ioctl(file, request, type, argument) < 0 ? koffi.errno() : 0;
  };
}

/** Throws an error with a `code`, as Node's own system calls do, unless `errno` is 0. */
export function checkErrno(errno: number): void {
  if (errno === 0) return;
  const code = getSystemErrorName(-errno);
  throw Object.assign(new Error(`ioctl failed with ${code}`), { code });
}
