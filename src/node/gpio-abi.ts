import { checkErrno, type Ioctl } from './ioctl.js';

/** The structures of <linux/gpio.h>: each one's size, and the offsets of the fields that are used, in bytes. */
export const STRUCTS = {
  gpiochip_info: { size: 68, label: 32, lines: 64 },
  gpio_v2_line_info: { size: 256, consumer: 32, offset: 64, flags: 72 },
  gpio_v2_line_request: { size: 592, offsets: 0, consumer: 256, config: 288, num_lines: 560, fd: 588 },
  gpio_v2_line_config: { size: 272, flags: 0, num_attrs: 8, attrs: 32 },
  gpio_v2_line_config_attribute: { size: 24, 'attr.id': 0, 'attr.flags': 8, 'attr.values': 8, mask: 16 },
  gpio_v2_line_values: { size: 16, bits: 0, mask: 8 },
} as const;

const READ = 2;
const READ_WRITE = 3;
const GPIO_TYPE = 0xb4;

/** The kernel's `_IOC`, as it is on Arm, x86 and RISC-V. */
function requestNumber(direction: number, number: number, { size }: { size: number }): number {
  return ((direction << 30) | (size << 16) | (GPIO_TYPE << 8) | number) >>> 0;
}

/** The constants of <linux/gpio.h>. */
export const CONSTANTS = {
  GPIO_GET_CHIPINFO_IOCTL: requestNumber(READ, 0x01, STRUCTS.gpiochip_info),
  GPIO_V2_GET_LINEINFO_IOCTL: requestNumber(READ_WRITE, 0x05, STRUCTS.gpio_v2_line_info),
  GPIO_V2_GET_LINE_IOCTL: requestNumber(READ_WRITE, 0x07, STRUCTS.gpio_v2_line_request),
  GPIO_V2_LINE_GET_VALUES_IOCTL: requestNumber(READ_WRITE, 0x0e, STRUCTS.gpio_v2_line_values),
  GPIO_V2_LINE_SET_VALUES_IOCTL: requestNumber(READ_WRITE, 0x0f, STRUCTS.gpio_v2_line_values),
  GPIO_V2_LINE_FLAG_USED: 1 << 0,
  GPIO_V2_LINE_FLAG_INPUT: 1 << 2,
  GPIO_V2_LINE_FLAG_OUTPUT: 1 << 3,
  GPIO_V2_LINE_FLAG_OPEN_DRAIN: 1 << 6,
  GPIO_V2_LINE_FLAG_BIAS_PULL_UP: 1 << 8,
  GPIO_V2_LINE_ATTR_ID_FLAGS: 1,
  GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES: 2,
  GPIO_V2_LINES_MAX: 64,
  GPIO_MAX_NAME_SIZE: 32,
} as const;

const PULL_UP = CONSTANTS.GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
const MODE_FLAGS = {
  output: CONSTANTS.GPIO_V2_LINE_FLAG_OUTPUT,
  'open drain': CONSTANTS.GPIO_V2_LINE_FLAG_OUTPUT | CONSTANTS.GPIO_V2_LINE_FLAG_OPEN_DRAIN | PULL_UP,
  input: CONSTANTS.GPIO_V2_LINE_FLAG_INPUT | PULL_UP,
} as const;

export interface LineRequest {
  /** Its number on the controller. */
  readonly line: number;
  readonly mode: keyof typeof MODE_FLAGS;
  /** The level at which an output starts. */
  readonly high: boolean;
}

/** A structure in the machine's own byte order. */
class Struct {
  readonly buffer: ArrayBuffer;

  constructor({ size }: { size: number }) {
    this.buffer = new ArrayBuffer(size);
  }

  u32(offset: number, count = 1): Uint32Array {
    return new Uint32Array(this.buffer, offset, count);
  }

  u64(offset: number): BigUint64Array {
    return new BigUint64Array(this.buffer, offset, 1);
  }

  name(offset: number): Buffer {
    return Buffer.from(this.buffer, offset, CONSTANTS.GPIO_MAX_NAME_SIZE);
  }

  text(offset: number): string {
    return this.name(offset).toString().split('\0')[0];
  }
}

/** The GPIO character device's calls. A failure throws an error with a `code`, as Node's own system calls do. */
export class GpioCalls {
  private readonly values = new Struct(STRUCTS.gpio_v2_line_values);
  private readonly bits = this.values.u64(STRUCTS.gpio_v2_line_values.bits);
  private readonly mask = this.values.u64(STRUCTS.gpio_v2_line_values.mask);

  constructor(private readonly ioctl: Ioctl) {}

  chipInfo(chipFile: number): { label: string; lineCount: number } {
    const layout = STRUCTS.gpiochip_info;
    const info = new Struct(layout);
    this.call(chipFile, CONSTANTS.GPIO_GET_CHIPINFO_IOCTL, info);
    return { label: info.text(layout.label), lineCount: info.u32(layout.lines)[0] };
  }

  /** Who has a line, which may be nameless, or `undefined` if it is free. */
  holderOf(chipFile: number, line: number): string | undefined {
    const layout = STRUCTS.gpio_v2_line_info;
    const info = new Struct(layout);
    info.u32(layout.offset)[0] = line;
    this.call(chipFile, CONSTANTS.GPIO_V2_GET_LINEINFO_IOCTL, info);
    return info.u64(layout.flags)[0] & BigInt(CONSTANTS.GPIO_V2_LINE_FLAG_USED)
      ? info.text(layout.consumer)
      : undefined;
  }

  /** Claims every line or none. Returns a file that holds them until it is closed, in which they go by their place. */
  claim(chipFile: number, lines: readonly LineRequest[]): number {
    const { gpio_v2_line_request: layout, gpio_v2_line_config: config } = STRUCTS;
    const attribute = STRUCTS.gpio_v2_line_config_attribute;
    const request = new Struct(layout);
    request.u32(layout.offsets, lines.length).set(lines.map(({ line }) => line));
    request.u32(layout.num_lines)[0] = lines.length;
    request.name(layout.consumer).write('segwave');
    request.u64(layout.config + config.flags)[0] = BigInt(MODE_FLAGS.output);
    const maskOf = (chosen: (line: LineRequest) => boolean): bigint =>
      lines.reduce((mask, line, place) => (chosen(line) ? mask | (1n << BigInt(place)) : mask), 0n);
    const addAttribute = (id: number, field: number, value: bigint, mask: bigint): void => {
      if (mask === 0n) return;
      const start = layout.config + config.attrs + attribute.size * request.u32(layout.config + config.num_attrs)[0]++;
      request.u32(start + attribute['attr.id'])[0] = id;
      request.u64(start + field)[0] = value;
      request.u64(start + attribute.mask)[0] = mask;
    };
    for (const mode of ['input', 'open drain'] as const) {
      const mask = maskOf((line) => line.mode === mode);
      addAttribute(CONSTANTS.GPIO_V2_LINE_ATTR_ID_FLAGS, attribute['attr.flags'], BigInt(MODE_FLAGS[mode]), mask);
    }
    const highs = maskOf(({ mode, high }) => mode !== 'input' && high);
    addAttribute(CONSTANTS.GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, attribute['attr.values'], highs, highs);
    this.call(chipFile, CONSTANTS.GPIO_V2_GET_LINE_IOCTL, request);
    return request.u32(layout.fd)[0];
  }

  set(linesFile: number, place: number, high: boolean): void {
    this.mask[0] = 1n << BigInt(place);
    this.bits[0] = high ? this.mask[0] : 0n;
    this.call(linesFile, CONSTANTS.GPIO_V2_LINE_SET_VALUES_IOCTL, this.values);
  }

  get(linesFile: number, place: number): boolean {
    this.mask[0] = 1n << BigInt(place);
    this.call(linesFile, CONSTANTS.GPIO_V2_LINE_GET_VALUES_IOCTL, this.values);
    return (this.bits[0] & this.mask[0]) !== 0n;
  }

  private call(file: number, request: number, argument: Struct): void {
    checkErrno(this.ioctl(file, request, argument.buffer));
  }
}
