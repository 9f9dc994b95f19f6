// The kernels keep no state of their own, because simulations share an instance. Every `usize` is a byte address.
// A range of columns, `from` up to `to`, is one or more whole tiles.
// Hot loops test at the bottom, because V8 hoists constants only out of a body that is sure to run.
export { decimateOnce, decimatePeriodic, indexOnce, indexPeriodic } from './decimate';
export { runFrame } from './frame';
export { gather } from './gather';
export { comWaveform, scan, segWaveform } from './levels';
export { advance, darken } from './optics';
export { takeChanges, unpack } from './packed';
export { indexStarts } from './timeline';
export { integrate, tabulateLadder } from './volts';
