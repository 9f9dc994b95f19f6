import { wasmBase64 } from './generated/ideal.js';
import { WasmModule } from './wasm.js';

type Address = number;

type Decimate = (
  starts: Address,
  grid: Address,
  shift: number,
  extremes: Address,
  count: number,
  start: number,
  perPixel: number,
  out: Address,
  pixels: number,
) => void;

/** The exports of assembly/ideal, where each is described. */
export interface IdealKernels {
  scan(cells: Address, from: number, to: number, fromPhase: number, toPhase: number): void;
  runFrame(cells: Address, from: number, to: number): void;
  integrate(cells: Address, from: number, to: number): void;
  tabulateLadder(cells: Address): void;
  segWaveform(cells: Address, seg: number, out: Address): void;
  comWaveform(cells: Address, com: number, seg: number, out: Address): void;
  darken(rms: Address, darkness: Address, count: number, threshold: number, saturation: number): void;
  advance(cells: Address, from: number, to: number): number;
  takeChanges(given: Address, held: Address, bytes: number): number;
  unpack(cells: Address, from: number, to: number, packed: Address): void;
  gather(
    cells: Address,
    from: number,
    to: number,
    scratch: Address,
    runs: Address,
    runCount: number,
    out: Address,
  ): void;
  indexStarts(starts: Address, count: number, grid: Address, shift: number): void;
  indexPeriodic(table: Address, count: number): void;
  indexOnce(tree: Address, count: number): void;
  decimatePeriodic: Decimate;
  decimateOnce: Decimate;
}

export const idealCore: WasmModule<IdealKernels> = new WasmModule(wasmBase64);
