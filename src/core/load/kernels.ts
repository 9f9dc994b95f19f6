import { wasmBase64 } from '../generated/loaded.js';
import { WasmModule } from '../wasm.js';

type Address = number;

/** The exports of assembly/loaded, where each is described. */
export interface LoadedKernels {
  describe(
    circuit: Address,
    duty: number,
    bias: number,
    comLevel: number,
    segLevel: number,
    segBytes: number,
    hubBytes: number,
    stride: number,
    cellFarads: Address,
    unlit: Address,
    unlitFarads: Address,
    nodeFarads: Address,
    state: Address,
    scratch: Address,
    idealCharges: Address,
  ): void;
  placeResults(circuit: Address, meanSquares: Address, lastSquares: Address, means: Address): void;
  useExpansion(circuit: Address, order: number, shifts: Address, endWeights: Address, orthonormal: Address): void;
  takeCells(circuit: Address, marks: Address, tapFarads: number, unlitSlots: Address): void;
  judgeCells(circuit: Address, marks: Address, floor: number, results: Address): void;
  finishCells(circuit: Address, marks: Address, vlcd: number, results: Address): void;
  factor(
    circuit: Address,
    stage: Address,
    comFarads: number,
    segFarads: number,
    ladderFarads: number,
    follows: Address,
    inverses: Address,
  ): void;
  rest(circuit: Address, slot: number): void;
  prepareMoments(circuit: Address, stage: Address, moments: Address): void;
  expand(circuit: Address, stage: Address, slot: number, drive: number): void;
  advance(circuit: Address, stage: Address, slot: number): void;
  measure(circuit: Address, stage: Address, slot: number, share: number, meanShare: number, lastShare: number): number;
  mirror(circuit: Address, vector: Address): void;
  charge(circuit: Address, target: Address, volts: Address): void;
}

export const loadedCore: WasmModule<LoadedKernels> = new WasmModule(wasmBase64);
