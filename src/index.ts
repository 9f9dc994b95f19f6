export { type Clock, ManualClock } from './base/clock.js';
export { type ErrorCode, SegwaveError, type Warning } from './base/errors.js';
export { formatQuantity, parseQuantity } from './base/quantity.js';
export { type Benchmark, type BenchmarkOptions, benchmark } from './benchmark/benchmark.js';
export { formatTransfer, msbFirst } from './bus/format.js';
export type { KeyData } from './bus/keys.js';
export type { BitField, Transfer } from './bus/transfer.js';
export type { ArduinoPins } from './bus/uno-pins.js';
export { type ArduinoSketch, arduinoSketch, type SketchOptions } from './c/arduino/sketch.js';
export { displayHeader, type HeaderOptions } from './c/header.js';
export type {
  CaptureEdges,
  CaptureKeys,
  CaptureState,
  CaptureWarning,
  DecodedCapture,
  TimedTransfer,
} from './capture/types.js';
export { allChips, builtInChips } from './chip/built-in.js';
export { type ChipChoices, chipChoices } from './chip/choices.js';
export type { ChipDefinition, ControlBits, Evidence } from './chip/definition.js';
export { parseChip } from './chip/file/chip-file.js';
export type { ChipOptions, PortSetting } from './chip/options.js';
export type { PortOutput, PowerState } from './chip/outputs.js';
export { VirtualChip, type VirtualChipOptions } from './chip/virtual-chip.js';
export { type Contrast, type ContrastOptions, contrast, darknessCurve } from './core/contrast.js';
export type { Glass, GlassChoice } from './core/glass.js';
export { type AdviseLoadOptions, adviseLoad, type LoadAdvice } from './core/load/advice.js';
export type { LoadCase } from './core/load/load-case.js';
export { parseLoadCase } from './core/load/parse.js';
export { type LoadResult, type SolveLoadOptions, solveLoad } from './core/load/solve.js';
export { type LoadStudy, studyLoad } from './core/load/study.js';
export type { LoadTraces } from './core/load/traces.js';
export type { DriveMode, Inversion } from './core/mode.js';
export { ColumnDrive, type Conditions, Simulation, type SimulationOptions } from './core/simulation.js';
export { formatVlcdRange } from './core/vlcd-range.js';
export type { BlinkOptions } from './display/blinking.js';
export { Display, type ScrollOptions } from './display/display.js';
export type { DisplayOptions, DisplaySettings } from './display/options.js';
export { type DecodeOptions, decodeCapture } from './display/playback/decode-capture.js';
export { Playback } from './display/playback/playback.js';
export type { Preview } from './display/preview.js';
export { openWebSerial } from './driver/bridge/web-serial.js';
export { Driver, type DriverOptions } from './driver/driver.js';
export type { KeyEvent } from './driver/key-reader.js';
export type { KeyTransport, Transport } from './driver/transport.js';
export { virtualTransport } from './driver/virtual-transport.js';
export { builtInFont } from './font/built-in.js';
export type { Font } from './font/font.js';
export { parseFont } from './font/font-file.js';
export { withGlyphs } from './font/glyphs.js';
export { type PanelLoad, type PanelLoadOptions, panelLoad, segmentRms } from './load/panel-load.js';
export { type LearnedWiring, learnWiring } from './mapping/learn/learn.js';
export type { ContentChange } from './panel/compose/change.js';
export type { TextOptions } from './panel/compose/compose.js';
export type { Content, FieldValue } from './panel/compose/content.js';
export type { Marquee, MarqueeOptions } from './panel/compose/marquee.js';
export type { Reading } from './panel/compose/read-back.js';
export type { PanelData } from './panel/file/panel-data.js';
export { definePanel, parsePanel } from './panel/file/parse.js';
export { panelToJson } from './panel/file/to-json.js';
export { iconNames } from './panel/icons/icons.js';
export type { Panel } from './panel/panel.js';
export { builtInPanel } from './panel/presets/built-in.js';
export { type GlassSvgOptions, glassToSvg } from './render/glass/svg.js';
export { type BusVcdOptions, busToVcd } from './vcd/bus-to-vcd.js';
