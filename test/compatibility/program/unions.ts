// Each switch has no default, so it stops compiling when its union gains a member or loses one.
import type {
  BitField,
  DecodedCapture,
  ErrorCode,
  Evidence,
  Inversion,
  KeyEvent,
  LoadAdvice,
  Panel,
  PowerState,
  TimedTransfer,
} from 'segwave';

export function causeOf(code: ErrorCode): string {
  switch (code) {
    case 'invalid-argument':
    case 'unknown-name':
    case 'over-limit':
    case 'no-glyph':
      return 'the call';
    case 'invalid-file':
    case 'wiring':
    case 'no-convergence':
      return 'the data';
    case 'transport':
    case 'io':
    case 'unsupported':
      return 'the machine';
  }
}

export function isTrusted(evidence: Evidence): boolean {
  switch (evidence) {
    case 'verified':
    case 'inferred':
      return true;
    case 'provisional':
      return false;
  }
}

export function isDriving(state: PowerState): boolean {
  switch (state) {
    case 'running':
      return true;
    case 'reset':
    case 'sleep':
      return false;
  }
}

export function inversionOf(inversion: Inversion): string {
  switch (inversion) {
    case 'line':
      return 'type A';
    case 'frame':
      return 'type B';
  }
}

export function colourOf({ kind }: BitField): string {
  switch (kind) {
    case 'display':
      return 'green';
    case 'control':
      return 'amber';
    case 'dd':
      return 'blue';
    case 'fixed':
      return 'grey';
  }
}

export function directionOf({ kind }: TimedTransfer): string {
  switch (kind) {
    case 'write':
      return 'out';
    case 'read':
      return 'in';
    case 'other':
      return 'elsewhere';
  }
}

export function extensionOf({ format }: DecodedCapture): string {
  switch (format) {
    case 'vcd':
    case 'sr':
      return format;
    case 'csv':
    case 'saleae-csv':
    case 'sigrok-csv':
      return 'csv';
  }
}

export function signOf({ type }: KeyEvent): string {
  switch (type) {
    case 'down':
      return '+';
    case 'up':
      return '-';
  }
}

export function cornersOf(shape: Panel['symbols'][number]['shapes'][number]): number {
  switch (shape.kind) {
    case 'polygon':
      return shape.points.length / 2;
    case 'text':
      return 4;
  }
}

export function culpritOf({ limit }: LoadAdvice): string {
  switch (limit) {
    case null:
      return 'nothing';
    case 'vlcd':
    case 'mode':
      return 'the drive';
    case 'com-pins':
    case 'seg-pins':
    case 'ladder':
      return 'the circuit';
  }
}
