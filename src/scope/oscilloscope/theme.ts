import type { Signal, SignalField } from '../../core/signal.js';

export const CASE = 0x11161c;
export const SCREEN = 0x070a0e;
export const GRID = 0x8fb4d9;
export const TEXT = 0xdbe3ea;
export const FAINT = 0x8b99a8;
export const RUN = 0x3ddc84;
export const STOP = 0xff6b5e;
export const CURSOR = 0xf2f5f8;
export const BEAM = 0xff9248;

export const SIGNAL_COLORS: Readonly<Record<Signal['kind'], number>> = {
  com: 0xffd23f,
  seg: 0x38d6f5,
  cell: 0xf57ae0,
  port: 0xa9a2ff,
  logic: 0x5be38f,
};

export const FIELD_COLORS: Readonly<Record<SignalField['kind'], number>> = {
  address: 0xc3a6ff,
  display: 0x5be38f,
  control: 0xffd23f,
  fixed: 0x8b99a8,
  dd: 0x38d6f5,
  keys: 0xff9248,
};

/** A line has the colour of what it carries. The select line marks the address off, and a clock carries nothing. */
export const ROLE_COLORS: Readonly<Record<NonNullable<Signal['role']>, number>> = {
  select: FIELD_COLORS.address,
  clock: FIELD_COLORS.fixed,
  readClock: FIELD_COLORS.dd,
  data: FIELD_COLORS.display,
  reply: FIELD_COLORS.keys,
};

export function colorOf({ kind, role }: Signal): number {
  return role ? ROLE_COLORS[role] : SIGNAL_COLORS[kind];
}
