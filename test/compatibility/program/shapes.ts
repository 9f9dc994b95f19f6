// The released types, as users rely on them. An optional new field breaks none of these lines.
import type * as segwave from 'segwave';
import type * as scope from 'segwave/scope';

/** What the library gives has at least these fields. */
type Gives<Type extends Fields, Fields> = Type;
/** Users also build it by hand, so it may need no others. */
type Is<Type extends Fields, Fields extends Again, Again = Type> = Type;

type Numbers<Name extends string> = Record<Name, number>;
type Range = readonly [number, number];
type Bits = Readonly<Record<string, 0 | 1>>;
type Transfer = Numbers<'address' | 'bitCount'> & { data: Uint8Array };
type BitField = Numbers<'offset' | 'length'> & { kind: 'display' | 'control' | 'fixed' | 'dd'; name: string };
type Warning = { code: string; message: string };
type KeyData = { keys: readonly number[]; sleep: boolean };
type Channel = { name: string; by: 'option' | 'name' | 'behaviour' };
type Line = { times: Float64Array; values: Uint8Array };
type Glass = Numbers<'thresholdVolts' | 'saturationVolts' | 'riseSeconds' | 'decaySeconds' | 'driftPerC'>;
type Cell = Numbers<'com' | 'seg' | 'rms'> | null;
type Readability = Record<'on' | 'off' | 'ratio', number | null> & { vlcdRange: Range | null; readable: boolean };
type Solved = Numbers<'mostDc' | 'supplyAmps'> & {
  rms: readonly Float64Array[];
  weakestLit: Cell;
  strongestUnlit: Cell;
};
type Choice = Readability & Numbers<'ladderOhms' | 'tapFarads' | 'frameHz' | 'supplyAmps'>;

export type Bus = [
  Is<segwave.Transfer, Transfer>,
  Is<segwave.BitField, BitField>,
  Is<segwave.KeyData, KeyData>,
  Is<segwave.Warning, Warning>,
  Is<segwave.ControlBits, Bits>,
  Is<segwave.KeyEvent, Numbers<'key' | 'chipIndex'> & { type: 'down' | 'up'; sleep: boolean; name?: string }>,
  Is<segwave.PortOutput, Numbers<'high' | 'hz'> & { name: string }>,
  Is<segwave.Clock, { nowNs: number; after(delayNs: number, callback: () => void): () => void }>,
  Is<segwave.Transport, { write(transfers: readonly Transfer[], chipIndex: number): void | Promise<void> }>,
];

export type Chips = [
  Gives<
    segwave.ChipDefinition,
    {
      name: string;
      address: string;
      segmentPins: number;
      modes: readonly {
        duty: number;
        evidence: segwave.Evidence;
        transfers: readonly { bits: string; dd: string }[];
      }[];
      clock: { hz: number; rangeHz: Range };
      reset: { pin?: 'RES' | 'INH'; vdetVolts?: number };
      electrical: Numbers<'inputHigh' | 'comOhms' | 'segOhms' | 'ladderOhms'> & Record<'vddVolts' | 'vlcdVolts', Range>;
      keys?: Numbers<'scanTicks' | 'requestTicks'> & { address: string; sharedPins: readonly number[] };
      pwm?: { widths: readonly string[] };
      aliases?: readonly string[];
      assumed?: readonly string[];
      notModelled?: readonly string[];
    }
  >,
  Gives<
    segwave.ChipChoices,
    Record<'duty' | 'bias' | 'frameHz' | 'portCounts' | 'blinkHz' | 'pwmHz', readonly number[]> & {
      sleep: boolean;
      segmentsOff: boolean;
      extraPort: readonly ('low' | 'high' | 'clock' | 'segment')[];
      keys: readonly (number | false)[];
      pwmChannels: number;
    }
  >,
  Gives<segwave.Display, { chip: segwave.ChipDefinition | null; transfers: (readonly Transfer[])[] }>,
  Gives<segwave.Driver, { chipCount: number; transfers: (readonly Transfer[])[] }>,
  Gives<segwave.VirtualChip, { definition: segwave.ChipDefinition; problems: Warning[]; on: number[]; lit: number[] }>,
];

export type Captures = [
  Is<
    segwave.CaptureState,
    Numbers<'timeS' | 'duty'> & {
      on: readonly number[];
      control: Bits;
      sleep: boolean;
      segmentsOff: boolean;
      text: string | null;
    }
  >,
  Is<segwave.CaptureKeys, KeyData & { timeS: number; names?: readonly string[] }>,
  Is<segwave.CaptureWarning, Warning & { count: number; timesS: readonly number[] }>,
  Is<
    segwave.TimedTransfer,
    Transfer &
      Numbers<'startS' | 'endS'> & {
        kind: 'write' | 'read' | 'other';
        bitTimesS: Float64Array;
        fields: readonly BitField[];
      }
  >,
  Is<
    segwave.CaptureEdges,
    { lines: { ce: Line; cl: Line; di: Line; do?: Line }; transfers: readonly segwave.TimedTransfer[]; endS: number }
  >,
  Is<
    segwave.DecodedCapture,
    Numbers<'startS' | 'endS' | 'writes' | 'reads' | 'others'> & {
      format: 'vcd' | 'saleae-csv' | 'sigrok-csv' | 'csv' | 'sr';
      sampleHz: number | null;
      channelNames: readonly string[];
      channels: { ce: Channel; cl: Channel; di: Channel; do: Channel | null };
      chip: segwave.ChipDefinition | null;
      duty: number | null;
      fits: readonly string[];
      states: readonly segwave.CaptureState[];
      keys: readonly segwave.CaptureKeys[];
      traffic: readonly (Numbers<'address' | 'bitCount' | 'count'> & {
        dd: readonly string[];
        examples: readonly Transfer[];
      })[];
      warnings: readonly segwave.CaptureWarning[];
      edges?: segwave.CaptureEdges;
    }
  >,
];

export type Waves = [
  Is<segwave.Glass, Glass>,
  Is<segwave.DriveMode, Numbers<'duty' | 'bias'> & { inversion: 'line' | 'frame' }>,
  Gives<
    segwave.Contrast,
    Numbers<'vlcd' | 'temperatureC' | 'on' | 'off' | 'bestBias'> & {
      mode: segwave.DriveMode;
      glass: Glass;
      ratio: number | null;
      ratioLimit: number | null;
      vlcdRange: Range | null;
    }
  >,
  Gives<segwave.Simulation, Record<'rms' | 'dc' | 'darkness', Float32Array> & Record<'bits' | 'drive', Uint8Array>>,
  Gives<segwave.Preview, Numbers<'frameHz' | 'revision'> & { darkness: Float32Array; simulation: segwave.Simulation }>,
];

export type Loads = [
  Is<
    segwave.LoadCase,
    Numbers<'duty' | 'vlcd' | 'frameHz' | 'ladderOhms' | 'tapFarads' | 'comOhms' | 'segOhms' | 'strayFarads'> & {
      on: readonly string[];
      cellFarads: number | readonly ArrayLike<number>[];
    }
  >,
  Is<segwave.LoadTraces, { timesS: Float64Array; com: readonly Float32Array[]; seg: readonly Float32Array[] }>,
  Gives<segwave.LoadResult, Solved & { traces?: segwave.LoadTraces }>,
  Gives<
    segwave.LoadStudy,
    Solved &
      Readability & {
        circuit: segwave.LoadCase & segwave.DriveMode & { columns: number };
        marks: readonly string[];
        ladderAmps: number;
        ideal: segwave.Contrast;
        warnings: readonly Warning[];
      }
  >,
  Gives<
    segwave.LoadAdvice,
    { choice: Choice | null; nearest: Choice | null; stiffer: readonly Choice[]; patterns: number }
  >,
  Gives<
    segwave.PanelLoad,
    Numbers<'heaviest' | 'widthMm' | 'heightMm' | 'faradsPerCm2'> & {
      cases: readonly segwave.LoadCase[];
      chip: segwave.ChipDefinition;
      wiring: Numbers<'duty' | 'chipCount'> & { pins: readonly number[]; bits: Int32Array };
    }
  >,
];

export type Text = [
  Is<segwave.Font, { name: string; kind: 7 | 14 | 16; glyphs: ReadonlyMap<string, readonly number[]> }>,
  Gives<segwave.Reading, { text: string; fields: Record<string, string>; symbols: string[] }>,
  Gives<
    segwave.Panel,
    Numbers<'width' | 'height' | 'segmentCount'> & {
      name: string;
      chip?: string;
      cells: readonly (Numbers<'x' | 'y' | 'scale' | 'firstSegment'> & {
        face: { kind: 7 | 14 | 16; bars: readonly { name: string; mask: number }[] };
      })[];
      symbols: readonly { name: string; segment: number }[];
      fields: readonly { name: string; cells: readonly number[] }[];
      keys: ReadonlyMap<number, string>;
      wires?: readonly (Numbers<'chip' | 'd'> | Numbers<'chip' | 'seg' | 'com'>)[];
      data?: segwave.PanelData;
    }
  >,
];

export type Views = [
  Is<scope.TimeWindow, Numbers<'startS' | 'spanS'>>,
  Is<scope.GlassCamera, Numbers<'zoom' | 'x' | 'y'>>,
  Is<scope.SignalSource, { preview: segwave.Preview; chips: readonly segwave.VirtualChip[] }>,
  Is<
    scope.SignalField,
    Numbers<'startS' | 'endS'> & { kind: BitField['kind'] | 'address' | 'keys'; labels: readonly string[] }
  >,
  Is<
    scope.Signal,
    {
      name: string;
      kind: 'com' | 'seg' | 'cell' | 'port' | 'logic';
      waveform: { times: ArrayLike<number>; values: ArrayLike<number>; periodSeconds?: number };
      levels: readonly number[];
    }
  >,
  Gives<
    scope.SegmentInfo,
    Numbers<'segment' | 'chipIndex' | 'd' | 'seg' | 'com' | 'rms'> & {
      name: string;
      lit: boolean;
      signals: readonly string[];
    }
  >,
];
