import { fstatSync, openSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { scratchFile } from './cli.js';

const { EBUSY, EINVAL, ENOTTY, EPERM } = constants.errno;
const [INPUT, OUTPUT, OPEN_DRAIN, PULL_UP] = [4n, 8n, 64n, 256n];

/**
 * Stands in for the kernel's GPIO ioctls, on ordinary files in a folder of its own. Its numbers are written out from
 * <linux/gpio.h>, apart from the ones under test. `wires` maps a line to `{ set(high) }` or `{ get() }`.
 */
export function gpioKernel(wires, labels = ['pinctrl-bcm2711']) {
  const folder = dirname(scratchFile('lines', ''));
  for (const [index, label] of labels.entries()) writeFileSync(join(folder, `gpiochip${index}`), label);
  const nameOf = (file) => readdirSync(folder).find((name) => statSync(join(folder, name)).ino === fstatSync(file).ino);
  let claim: { file: number; lines: { line: number; flags: bigint }[] };

  const drive = (line, high) => {
    kernel.edges.push({ line, high, timeNs: Number(process.hrtime.bigint()) });
    wires[line]?.set(high);
  };
  const claimLines = (chip, bytes) => {
    const attributes = Array.from({ length: bytes.readUInt32LE(296) }, (_, index) => ({
      id: bytes.readUInt32LE(320 + 24 * index),
      value: bytes.readBigUInt64LE(328 + 24 * index),
      mask: bytes.readBigUInt64LE(336 + 24 * index),
    }));
    const attribute = (id, place) => attributes.find((each) => each.id === id && (each.mask >> BigInt(place)) & 1n);
    const lines = Array.from({ length: bytes.readUInt32LE(560) }, (_, place) => ({
      line: bytes.readUInt32LE(4 * place),
      flags: attribute(1, place)?.value ?? bytes.readBigUInt64LE(288),
      high: Boolean(((attribute(2, place)?.value ?? 0n) >> BigInt(place)) & 1n),
    }));
    const padding = [...bytes.subarray(300, 320), ...bytes.subarray(568, 588)];
    if (padding.some(Boolean) || lines.some(({ flags }) => flags & INPUT && flags & OUTPUT)) return EINVAL;
    if (lines.some(({ line }) => kernel.holders.has(line))) return EBUSY;
    for (const { line, flags, high } of lines) if (flags & OUTPUT) drive(line, high);
    claim = { file: openSync(join(folder, 'lines'), 'r'), lines };
    kernel.claims.push({ chip, consumer: bytes.toString('latin1', 256, 288).replaceAll('\0', '') });
    bytes.writeInt32LE(claim.file, 588);
    return 0;
  };
  const chipCall = (name, request, bytes) => {
    if (request === 0xc250b407) return claimLines(name, bytes);
    if (request === 0x8044b401) {
      bytes.write(labels[Number(name.slice('gpiochip'.length))], 32);
      bytes.writeUInt32LE(58, 64);
      return 0;
    }
    if (request !== 0xc100b405) return EINVAL;
    const holder = kernel.holders.get(bytes.readUInt32LE(64));
    bytes.write(holder ?? '', 32);
    bytes.writeBigUInt64LE(holder === undefined ? INPUT : 1n, 72);
    return 0;
  };
  const linesCall = (request, bytes) => {
    const [bits, mask] = [bytes.readBigUInt64LE(0), bytes.readBigUInt64LE(8)];
    const chosen = claim.lines
      .map((line, place) => ({ ...line, bit: 1n << BigInt(place) }))
      .filter(({ bit }) => mask & bit);
    if (chosen.length === 0) return EINVAL;
    if (request === 0xc010b40e) {
      const isHigh = ({ line, flags }) => wires[line]?.get() ?? Boolean(flags & PULL_UP);
      bytes.writeBigUInt64LE(chosen.filter(isHigh).reduce((all, { bit }) => all | bit, 0n));
      return 0;
    }
    if (request !== 0xc010b40f) return EINVAL;
    if (chosen.some(({ flags }) => !(flags & OUTPUT))) return EPERM;
    for (const { line, bit } of chosen) drive(line, Boolean(bits & bit));
    return 0;
  };

  const kernel = {
    folder,
    edges: [],
    claims: [],
    /** Lines that something else has, by number. */
    holders: new Map(),
    /** Returns the errno with which a call is to fail, if any. */
    sabotage: (_request) => 0,
    get openDrainLines() {
      return claim.lines.filter(({ flags }) => flags & OPEN_DRAIN).map(({ line }) => line);
    },
    get linesHeld() {
      try {
        return claim !== undefined && nameOf(claim.file) === 'lines';
      } catch {
        return false;
      }
    },
    ioctl(file, request, argument) {
      const bytes = Buffer.from(argument);
      const name = nameOf(file) ?? '';
      if (bytes.length !== ((request >> 16) & 0x3fff)) return EINVAL;
      if (name === 'lines') return kernel.sabotage(request) || linesCall(request, bytes);
      return name.startsWith('gpiochip') ? kernel.sabotage(request) || chipCall(name, request, bytes) : ENOTTY;
    },
  };
  return kernel;
}

export const LINES = { ce: 17, cl: 27, di: 22, do: 23, res: 24 };

/** Wires one chip to `LINES`, and a second, if there is one, to CE 5 and DO 6. */
export function wiresTo(...chips) {
  const toAll = (set) => ({ set: (high) => chips.map((chip) => set(chip, high)) });
  const own = (chip, ce, out) =>
    chip && { [ce]: { set: (high) => chip.setCe(high) }, [out]: { get: () => chip.readDo() } };
  return {
    [LINES.cl]: toAll((chip, high) => chip.setCl(high)),
    [LINES.di]: toAll((chip, high) => chip.setDi(high)),
    [LINES.res]: toAll((chip, high) => chip.definition.reset.pin && chip.setResetPin(high)),
    ...own(chips[0], LINES.ce, LINES.do),
    ...own(chips[1], 5, 6),
  };
}
