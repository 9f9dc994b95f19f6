import { closeSync, openSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, SegwaveError } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { printable, quote } from '../base/printable.js';
import type { GpioCalls, LineRequest } from './gpio-abi.js';

/** A GPIO controller. */
export interface GpioChip {
  readonly path: string;
  readonly label: string;
  readonly lineCount: number;
}

/** The controllers of the Raspberry Pi's header: on the Pi 5, the Pi 4 and the rest. Their numbers vary by kernel. */
const RASPBERRY_PI_LABELS = ['pinctrl-rp1', 'pinctrl-bcm2711', 'pinctrl-bcm2835'];
const DEVICE_NAME = /^gpiochip\d+$/;

const NO_PERMISSION = 'permission denied; join the group that owns it (sudo usermod -aG gpio $USER) and log in again';
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such device; "gpiodetect" lists the GPIO chips',
  ENOTTY: 'it is not a GPIO chip; "gpiodetect" lists those',
  EISDIR: 'it is a folder, not a GPIO chip; "gpiodetect" lists those',
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EINVAL: 'the kernel refused the request; it must be Linux 5.10 or later',
  ENODEV: 'the device has gone; plug it in and start again',
};

/** Puts a failed system call into words that say what to do. */
export function gpioError(path: string, error: unknown): SegwaveError {
  if (error instanceof SegwaveError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? printable(messageOf(error));
  return new SegwaveError('transport', `cannot use ${printable(path)}: ${cause}`, { cause: error });
}

function withDevice<Result>(path: string, job: (file: number) => Result): Result {
  let file: number | undefined;
  try {
    file = openSync(path, 'r+');
    return job(file);
  } catch (error) {
    throw gpioError(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** The controller with a path, a device name or a label; with none, that of the Raspberry Pi's header. */
export function findGpioChip(calls: GpioCalls, deviceFolder: string, wanted: string | undefined): GpioChip {
  const describe = (path: string): GpioChip => withDevice(path, (file) => ({ path, ...calls.chipInfo(file) }));
  if (wanted?.includes('/')) return describe(wanted);
  if (wanted !== undefined && DEVICE_NAME.test(wanted)) return describe(join(deviceFolder, wanted));

  const chips: GpioChip[] = [];
  let firstFailure: unknown;
  for (const name of readdirSync(deviceFolder).filter((entry) => DEVICE_NAME.test(entry))) {
    try {
      chips.push(describe(join(deviceFolder, name)));
    } catch (error) {
      firstFailure ??= error;
    }
  }
  const labels = wanted === undefined ? RASPBERRY_PI_LABELS : [wanted.toLowerCase()];
  const found = chips.find(({ label }) => labels.includes(label.toLowerCase()));
  if (found) return found;
  // The one that could not be opened may be the one that is wanted.
  if (firstFailure) throw firstFailure;
  if (chips.length === 0) {
    const message = `there is no GPIO chip in ${deviceFolder}; pass one in if this is a container, or use the serial bridge`;
    throw new SegwaveError('transport', message);
  }
  const problem =
    wanted === undefined ? "no GPIO chip is a Raspberry Pi's" : `no GPIO chip is labelled ${quote(wanted)}`;
  const choices = listChoices(chips.map(({ path, label }) => `${label} (${path})`));
  throw new SegwaveError('unknown-name', `${problem}; set chip to ${choices}`);
}

/** Claims lines, as {@link GpioCalls.claim} does, or says which one is at fault. */
export function claimLines(
  calls: GpioCalls,
  { path, label, lineCount }: GpioChip,
  requests: readonly LineRequest[],
): number {
  const lines = requests.map(({ line }) => line);
  const beyond = lines.find((line) => line >= lineCount);
  if (beyond !== undefined) {
    const message = `${printable(`${path} (${label})`)} has lines 0 to ${lineCount - 1}, not ${beyond}; use GPIO numbers, not those of header pins or sysfs`;
    throw new SegwaveError('invalid-argument', message);
  }
  return withDevice(path, (file) => {
    try {
      return calls.claim(file, requests);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EBUSY') throw error;
      const holders = lines.map((line) => ({ line, holder: calls.holderOf(file, line) }));
      const { line, holder } = holders.find((each) => each.holder !== undefined) ?? {};
      const advice = /^spi/i.test(holder ?? '') ? 'turn SPI off' : 'stop what holds it';
      const message = `${line === undefined ? 'a line' : `line ${line}`} of ${printable(path)} is in use${holder ? ` by ${quote(holder)}` : ''}; choose another line, or ${advice}`;
      throw new SegwaveError('transport', message, { cause: error });
    }
  });
}
