import { fileError } from '../../base/text-file.js';

/** A program's own kind of file, which segwave does not read. Any one of its marks tells it. */
interface ForeignFormat {
  readonly what: string;
  readonly advice: string;
  /** Matches the file's first bytes, each as one character. */
  readonly start?: RegExp;
  /** Matches an entry of a zip archive. */
  readonly entry?: RegExp;
  readonly fileName?: RegExp;
}

export const EXPORT_ADVICE = 'in Logic, choose File, Export Raw Data, and CSV with a column for each digital channel';

const SAVE_CSV = 'save the waveform as CSV, with all its channels in one file';
const VIA_SIGROK = 'import it in PulseView, and save it as .sr';
const START_BYTES = 64;

const FOREIGN_FORMATS: readonly ForeignFormat[] = [
  { what: "Saleae's binary export", advice: EXPORT_ADVICE, start: /^<SALEAE>/ },
  {
    what: "Saleae's own .sal format, which is not documented",
    advice: EXPORT_ADVICE,
    entry: /^(meta\.json|digital-\d+\.bin)$/,
  },
  { what: "Saleae Logic 1's own format", advice: EXPORT_ADVICE, fileName: /\.logicdata$/i },
  {
    what: "DSView's own .dsl format",
    advice: 'in DSView, export it as CSV or VCD',
    entry: /^[LOA]-\d+\/\d+$/,
    fileName: /\.dsl$/i,
  },
  {
    what: "DSView's list of decoded bytes",
    advice: 'in DSView, export the samples themselves as CSV or VCD',
    start: /^(ï»¿)?Id,Time\[\w+\],/,
  },
  {
    what: "a sigrok decoder's annotations",
    advice: 'save the capture itself as .sr',
    start: /^(\d+-\d+ )?(i2c|spi)-\d+: |^\d+-\d+ (I\S{1,2}C|SPI): /,
  },
  {
    what: 'a list of Bus Pirate commands',
    advice: 'it has no times, so capture the bus with a logic analyser or an oscilloscope',
    start: /^(I2C> ?)?\[ ?0x[\da-f]{2}[ +]/i,
  },
  { what: "KingstVIS's own format", advice: 'in KingstVIS, export the data as CSV', fileName: /\.kvdat$/i },
  { what: "ScanaStudio's own format", advice: 'in ScanaStudio, export the samples as CSV', fileName: /\.scana$/i },
  { what: 'a WaveForms workspace', advice: 'in WaveForms, export the raw data as CSV', fileName: /\.dwf3\w+$/i },
  { what: "Zeroplus's own format", advice: 'export the waveform as CSV', fileName: /\.alc$/i },
  { what: "an Asix Sigma's own format", advice: VIA_SIGROK, start: /^Sigma Test File/, fileName: /\.stf$/i },
  { what: "the Logic Sniffer client's own format", advice: 'export it as VCD', start: /^;(Size|Rate): -?\d+\s+;/ },
  { what: 'an FST dump', advice: "convert it to VCD with GTKWave's fst2vcd", fileName: /\.fst$/i },
  { what: "GHDL's own dump", advice: 'run the simulation with --vcd', start: /^GHDLwave/ },
  {
    what: 'a Tektronix waveform file',
    advice: SAVE_CSV,
    start: /^(..:WFM#\d|:WFMP(RE)?:)/s,
    fileName: /\.(isf|tss)$/i,
  },
  { what: "Keysight's binary format", advice: SAVE_CSV, start: /^AG\d\d.{0,3}\0/s },
  { what: 'a Rigol waveform file', advice: SAVE_CSV, start: /^(RG\d\d.{0,3}\0|(.ÿÿÿ)?¥¥)/s },
  { what: 'a LeCroy waveform file', advice: SAVE_CSV, start: /^.{0,32}WAVEDESC/s },
  { what: "PicoScope's own format", advice: SAVE_CSV, fileName: /\.psdata$/i },
  { what: 'an HDF5 file', advice: SAVE_CSV, start: /^\x89HDF/ },
  { what: 'a MATLAB file', advice: SAVE_CSV, start: /^MATLAB \d/, fileName: /\.mat$/i },
  { what: "an oscilloscope's own waveform file", advice: SAVE_CSV, fileName: /\.wfm$/i },
  {
    what: "raw samples, or an instrument's own format",
    advice: `export CSV or VCD instead, or ${VIA_SIGROK}`,
    fileName: /\.bin$/i,
  },
  {
    what: 'a workbook',
    advice: 'save the sheet as CSV',
    entry: /^(xl\/workbook\.xml|content\.xml)$/,
    fileName: /\.xls$/i,
  },
];

function refuse(name: string, matches: (format: ForeignFormat) => boolean | undefined): void {
  const format = FOREIGN_FORMATS.find(matches);
  if (format) throw fileError(name, `this is ${format.what}; ${format.advice}`);
}

/** Names a format by its first bytes. */
export function refuseByStart(name: string, head: Uint8Array): void {
  const text = String.fromCharCode(...head.subarray(0, START_BYTES));
  refuse(name, ({ start }) => start?.test(text));
}

/** Names a format by the file's name or an archive's entries. Call it only for what is no capture by its content. */
export function refuseByNames(name: string, entries: readonly string[] = []): void {
  refuse(name, ({ entry }) => entry && entries.some((each) => entry.test(each)));
  refuse(name, ({ fileName }) => fileName?.test(name));
}
