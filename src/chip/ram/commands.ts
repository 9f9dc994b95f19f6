import { SegwaveError } from '../../base/errors.js';
import { quote } from '../../base/printable.js';
import type { ChipDefinition, ControlBits } from '../definition.js';
import { type Layout, layoutCache, pinLayout } from '../layout.js';

/** One row of a chip's command table. */
export interface Command {
  readonly name: string;
  /** The bits that tell it from the others, and their values. */
  readonly fixedMask: number;
  readonly fixedValue: number;
  /** The control bits that it sets, each with its place in the code. */
  readonly controlPlaces: readonly (readonly [name: string, place: number])[];
  /** By letter, the bits of each number that it carries. */
  readonly operandMasks: Readonly<Record<string, number>>;
}

/** A chip that takes commands, at one duty. */
export interface CommandLayout extends Layout {
  readonly commands: readonly Command[];
}

/** Makes a family's `layoutsOf`. Its commands have `width` bits, and among them carry each of the `operands`. */
export function commandLayouts(width: number, operands: string): (chip: ChipDefinition) => readonly CommandLayout[] {
  return layoutCache((chip, mode) => {
    const commands = Object.entries(chip.commands ?? {}).map(([name, pattern]) => compile(name, pattern, width));
    const missing = [...operands].find((letter) => !commands.some(({ operandMasks }) => operandMasks[letter]));
    if (missing) throw new SegwaveError('invalid-argument', `commands: none has the operand bits ${quote(missing)}`);
    const names = commands.flatMap(({ controlPlaces }) => controlPlaces.map(([name]) => name));
    return { ...pinLayout(chip, mode), commands, controlNames: [...new Set(names)] };
  });
}

function compile(name: string, pattern: string, width: number): Command {
  const refuse = (problem: string): never => {
    throw new SegwaveError('invalid-argument', `commands, ${quote(name)}: ${problem}`);
  };
  const words = pattern.split(/\s+/).filter(Boolean);
  const bits = words.flatMap((word) => (/^([01X]+|[a-z]+)$/.test(word) ? [...word] : word));
  if (bits.length !== width) refuse(`it has ${bits.length} bits, where this family's commands have ${width}`);
  const controlPlaces: [string, number][] = [];
  const operandMasks: Record<string, number> = {};
  let fixedMask = 0;
  let fixedValue = 0;
  for (const [index, bit] of bits.entries()) {
    const place = width - 1 - index;
    const [, controlName, value = /^[01]$/.test(bit) ? bit : undefined] =
      /^([A-Z][A-Z\d]*)(?:=([01]))?$/.exec(bit) ?? [];
    if (/^[a-z]$/.test(bit)) operandMasks[bit] |= 1 << place;
    else if (controlName === undefined && value === undefined)
      refuse(`cannot read ${quote(bit)}; write 0, 1, X, E or E=1`);
    if (controlName !== undefined && bit !== 'X') controlPlaces.push([controlName, place]);
    if (value !== undefined) fixedMask |= 1 << place;
    if (value === '1') fixedValue |= 1 << place;
  }
  return { name, fixedMask, fixedValue, controlPlaces, operandMasks };
}

/** The first command that a code fits. */
export function commandOf({ commands }: CommandLayout, code: number): Command | undefined {
  return commands.find(({ fixedMask, fixedValue }) => (code & fixedMask) === fixedValue);
}

/** Whether a command chooses the duty, which not every chip can. */
export function choosesDuty({ mode: { select = {} } }: CommandLayout, command: Command | undefined): boolean {
  return command?.controlPlaces.some(([name]) => name in select) ?? false;
}

/** The number that a code carries under a letter, if its command has one. */
export function operandOf({ operandMasks }: Command, letter: string, code: number): number | undefined {
  const mask = operandMasks[letter];
  return mask === undefined ? undefined : (code & mask) / (mask & -mask);
}

export function encodeCommand(command: Command, control: ControlBits, operands: Record<string, number> = {}): number {
  let code = command.fixedValue;
  for (const [name, place] of command.controlPlaces) code |= control[name] << place;
  for (const [letter, mask] of Object.entries(command.operandMasks))
    code |= ((operands[letter] ?? 0) * (mask & -mask)) & mask;
  return code;
}

/** The code of the command that carries an operand, with any control bits that share it. */
export function encodeOperand(
  { commands }: CommandLayout,
  control: ControlBits,
  letter: string,
  value: number,
): number | undefined {
  const command = commands.find(({ operandMasks }) => operandMasks[letter]);
  return command && encodeCommand(command, control, { [letter]: value });
}

/** The codes that give a chip these control bits, in the order of its table. `waking` are those that decide its sleep. */
export function setupCodes(
  { chip, commands }: CommandLayout,
  control: ControlBits,
): { setting: number[]; waking: number[] } {
  const sleepBits = chip.sleep?.bits.split(' ') ?? [];
  const codes = { setting: [] as number[], waking: [] as number[] };
  for (const command of commands) {
    const { controlPlaces, fixedMask, fixedValue } = command;
    const agrees = controlPlaces.every(
      ([name, place]) => !((fixedMask >> place) & 1) || ((fixedValue >> place) & 1) === control[name],
    );
    const wakes = controlPlaces.some(([name]) => sleepBits.includes(name));
    if (agrees && controlPlaces.length > 0) codes[wakes ? 'waking' : 'setting'].push(encodeCommand(command, control));
  }
  return codes;
}
