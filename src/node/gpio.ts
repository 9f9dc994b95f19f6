import { closeSync } from 'node:fs';
import { checkInteger } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { type ControllerPins, lineOf } from '../bus/bus.js';
import { checkOnBus } from '../driver/on-bus.js';
import type { Transport } from '../driver/transport.js';
import { closedError } from '../driver/transport-queue.js';
import { GpioCalls } from './gpio-abi.js';
import { claimLines, findGpioChip, gpioError } from './gpio-chip.js';
import { type GpioBusOptions, type PlannedLine, planGpio } from './gpio-options.js';
import { type Ioctl, loadIoctl } from './ioctl.js';

/** The datasheets ask for 10 µs between the last transfer and a change of RES or INH. */
const RESET_HOLD_NS = 10e3;

/** Timers are a thousand times too coarse for this. */
function spin(durationNs: number): void {
  const endNs = process.hrtime.bigint() + BigInt(Math.ceil(durationNs));
  while (process.hrtime.bigint() < endNs);
}

/** Drives chips from GPIO lines on Linux, which stay claimed until the transport is closed. It needs `koffi`. */
export async function openGpio(options: GpioBusOptions): Promise<Transport> {
  planGpio(options);
  return gpioTransport(options, await loadIoctl('GPIO'), '/dev');
}

/** @internal */
export function gpioTransport(options: GpioBusOptions, ioctl: Ioctl, deviceFolder: string): Transport {
  const { bus, lines, chipCount, replyCount, halfPeriodNs } = planGpio(options);
  const calls = new GpioCalls(ioctl);
  const chip = findGpioChip(calls, deviceFolder, options.chip);
  const file = claimLines(calls, chip, lines);
  const levels = lines.map(({ high }) => high);
  let closed = false;

  const placeOf = (role: PlannedLine['role'], chipIndex = 0): number =>
    lines.findIndex((line) => line.role === role) + (role === 'select' || role === 'reply' ? chipIndex : 0);
  const set = (place: number, high: boolean): void => {
    if (levels[place] !== high) calls.set(file, place, high);
    levels[place] = high;
  };
  /** A call that failed half-way may have left a chip selected, which would take the next transfer's start for data. */
  const endAnyTransfer = (): void => {
    for (const [place, { role, mode, high }] of lines.entries()) {
      if (levels[place] === high || !(role === 'select' || role === 'clock' || mode === 'open drain')) continue;
      set(place, high);
      spin(halfPeriodNs);
    }
  };
  const withPins = <Result>(chipIndex: number, job: (pins: ControllerPins) => Result): Result => {
    // The file's number may belong to another file by now.
    if (closed) throw closedError();
    if (chipCount !== undefined) checkInteger('chipIndex', chipIndex, 0, chipCount - 1);
    try {
      endAnyTransfer();
      return job({
        set: (role, high) => set(placeOf(role, chipIndex), high),
        release: (role) => set(placeOf(role, chipIndex), true),
        get: (role) => calls.get(file, placeOf(role, chipIndex)),
        wait: () => spin(halfPeriodNs),
      });
    } catch (error) {
      throw gpioError(chip.path, error);
    }
  };
  const withReply = <Result>(chipIndex: number, job: (pins: ControllerPins) => Result): Result => {
    if (chipIndex < replyCount) return withPins(chipIndex, job);
    throw new SegwaveError('wiring', `the chip at index ${chipIndex} has no ${lineOf(bus, 'reply')?.name} line`);
  };
  const keyRead = replyCount > 0 ? bus.keyRead : undefined;
  const setResetPin = (high: boolean): void =>
    withPins(0, () => {
      spin(RESET_HOLD_NS);
      set(placeOf('reset'), high);
      spin(RESET_HOLD_NS);
    });

  return {
    buses: [bus.name],
    chipCount,
    write: (transfers, chipIndex) =>
      withPins(chipIndex, (pins) => {
        checkOnBus(transfers, bus);
        bus.freeLines?.(pins);
        for (const transfer of transfers) bus.clockOut(pins, transfer, bus.clockRests[0]);
      }),
    keys: keyRead && {
      requested: (chipIndex) => withReply(chipIndex, (pins) => !pins.get('reply')),
      read: (address, chipIndex) => withReply(chipIndex, (pins) => keyRead.clockIn(pins, address)),
    },
    setResetPin: options.res === undefined ? undefined : setResetPin,
    close(): void {
      if (!closed) closeSync(file);
      closed = true;
    },
  };
}
