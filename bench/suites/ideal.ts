import { MAX_SEGMENTS } from '../../src/base/limits.js';
import { withCommas } from '../../src/base/printable.js';
import { formatQuantity, fraction } from '../../src/base/quantity.js';
import { LiveGlass } from '../../src/core/live-glass.js';
import { bestBias } from '../../src/core/mode.js';
import { ColumnDrive, Simulation } from '../../src/core/simulation.js';
import { FLAGS_FOR_128_BITS, loadNativeBaseline, type NativeBaseline } from '../baselines/ideal-native.js';
import type { IdealJob, IdealPeer } from '../baselines/ideal-peer.js';
import { typeScriptPeer } from '../baselines/ideal-typescript.js';
import { interleavedSeconds, type SuiteResult } from '../suite.js';

const LARGE_PANEL = 1_048_576;
const HEADLINE_DUTY = 4;
const OTHER_DUTIES = [1, 2, 3, 8, 16, 32];
const CHIP_COLUMNS = 41;
const SIZES = [1000, 4096, 16_384, 65_536, 262_144, LARGE_PANEL, 4_194_304, MAX_SEGMENTS];
const STEP_SECONDS = 0.016;
const TOLERANCE_VOLTS = 2e-6;

/** Seconds per frame. `copy` is a plain copy that moves as many bytes as a frame reads and writes. */
interface Times {
  readonly job: IdealJob;
  readonly ours: number;
  readonly typeScript: number;
  readonly copy: number;
  readonly native: number | undefined;
  readonly native128: number | undefined;
  readonly bytesHeld: number;
}

/** The C with the processor's widest vectors, and with 128-bit ones. */
type Natives = readonly [widest: NativeBaseline, narrow: NativeBaseline];

/** Random bits, with a few columns held low so that DC is part of the check. */
function makeJob(duty: number, segments: number): IdealJob {
  const columns = Math.floor(segments / duty);
  const bits = new Uint8Array(duty * columns);
  for (let cell = 0, state = 75857; cell < bits.length; cell++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    bits[cell] = state >>> 31;
  }
  const drive = new Uint8Array(columns);
  drive[1] = ColumnDrive.segLow;
  drive[2] = ColumnDrive.allLow;
  return { duty, bias: bestBias(duty), columns, vlcd: 5, bits, drive };
}

function simulate(job: IdealJob): Simulation {
  const { duty, columns, bits } = job;
  const simulation = new Simulation(job);
  for (let com = 0; com < duty; com++)
    simulation.bits.set(bits.subarray(com * columns, (com + 1) * columns), com * simulation.stride);
  simulation.drive.set(job.drive);
  simulation.run();
  return simulation;
}

/** Compares every RMS and DC, and the levels of a few thousand columns. */
function checkEqual(name: string, peer: IdealPeer, simulation: Simulation): void {
  peer.run();
  const { levels, rms, dc } = peer.results();
  const { columns, stride, mode } = simulation;
  for (let com = 0; com < mode.duty; com++) {
    for (let seg = 0, ours = com * stride, theirs = com * columns; seg < columns; seg++, ours++, theirs++) {
      const error = Math.abs(simulation.rms[ours] - rms[theirs]) + Math.abs(simulation.dc[ours] - dc[theirs]);
      if (!(error <= TOLERANCE_VOLTS)) throw new Error(`${name} differs by ${error} V at COM ${com}, SEG ${seg}`);
    }
  }
  for (let seg = 0; seg < columns; seg += Math.ceil(columns / 4099)) {
    const theirs = levels.subarray(2 * mode.duty * seg, 2 * mode.duty * (seg + 1));
    if (simulation.segLevels(seg).join() !== theirs.join()) throw new Error(`${name} has other levels on SEG ${seg}`);
  }
}

/** From a simulation's first buffer to the end of its last large one. */
function bytesHeld({ bits, darkness }: Simulation): number {
  return darkness.byteOffset + darkness.byteLength - bits.byteOffset;
}

function race(job: IdealJob, baselines: Natives | undefined, budgetSeconds: number): Times {
  const simulation = simulate(job);
  const typeScript = typeScriptPeer(job);
  const [widest = [], narrow = []] = baselines?.map((baseline) => baseline.peers(job)) ?? [];
  const natives = [...widest, ...narrow];
  checkEqual('TypeScript', typeScript, simulation);
  for (const native of natives) checkEqual('C', native, simulation);
  // A copy reads and writes each byte, so half as many make the same traffic. A frame leaves a DC of 0 alone.
  const untouched = simulation.darkness.byteLength + simulation.dc.byteLength;
  const source = new Uint8Array((bytesHeld(simulation) - untouched) / 2).fill(1);
  const target = new Uint8Array(source.length);
  const peers = [() => simulation.run(), typeScript.run, () => target.set(source), ...natives.map(({ run }) => run)];
  const seconds = interleavedSeconds(peers, budgetSeconds);
  for (const native of natives) native.free?.();
  return {
    job,
    ours: seconds[0],
    typeScript: seconds[1],
    copy: seconds[2],
    native: baselines && Math.min(...seconds.slice(-natives.length)),
    native128: baselines && Math.min(...seconds.slice(-narrow.length)),
    bytesHeld: bytesHeld(simulation),
  };
}

function time(seconds: number): string {
  return formatQuantity(seconds, 's');
}

function raceTable(title: string, races: readonly Times[]): SuiteResult['tables'][number] {
  const heading = [
    'Duty',
    'Segments',
    'segwave',
    'ns/segment',
    'Bytes/segment',
    'TypeScript',
    'Native C',
    '128-bit C',
    'Plain copy',
  ];
  const rows = races.map(({ job, ours, typeScript, native, native128, copy, bytesHeld }) => [
    fraction(job.duty),
    withCommas(job.bits.length),
    time(ours),
    ((ours * 1e9) / job.bits.length).toFixed(2),
    (bytesHeld / job.bits.length).toFixed(1),
    ...[typeScript, native, native128, copy].map((peer) =>
      peer ? `${time(peer)} (${(peer / ours).toFixed(2)}×)` : '-',
    ),
  ]);
  return { title, rows: [heading, ...rows] };
}

/** The core's whole share of a display's frame, with bits that are all new each time. */
function liveFrame(job: IdealJob): () => void {
  const glass = new LiveGlass(job, Int32Array.from(job.bits.keys()));
  const packed = new Uint8Array(Math.ceil(job.bits.length / 8));
  for (const [bit, lit] of job.bits.entries()) packed[bit >> 3] |= lit << (bit & 7);
  const pictures = [packed, packed.map((byte) => ~byte)];
  return () => {
    glass.load(pictures.reverse()[0]);
    glass.advance(STEP_SECONDS);
  };
}

function otherWorkTable(job: IdealJob): SuiteResult['tables'][number] {
  const even = simulate(job);
  const uneven = simulate(job);
  uneven.configure({ levelVolts: [0, 1.6, 3.3, 5] });
  const work = {
    'a frame on an even ladder': () => even.run(),
    'a frame on an uneven ladder': () => uneven.run(),
    'darkness, one step': () => even.advance(STEP_SECONDS),
    "new packed bits to each segment's darkness": liveFrame(job),
  };
  const seconds = interleavedSeconds(Object.values(work), 0.15);
  const rows = Object.keys(work).map((name, row) => [name, time(seconds[row]), (seconds[row] / seconds[0]).toFixed(2)]);
  return {
    title: `Other work on ${withCommas(job.bits.length)} segments`,
    rows: [['Work', 'segwave', 'In frames'], ...rows],
  };
}

/** Both builds of the C, or advice on what to install. */
async function loadNatives(): Promise<Natives | string> {
  const widest = await loadNativeBaseline();
  if (typeof widest === 'string') return widest;
  const narrow = await loadNativeBaseline(FLAGS_FOR_128_BITS);
  if (typeof narrow === 'string') return narrow;
  if (Math.max(...narrow.vectorBytes) > 16) throw new Error('gcc used vectors of over 128 bits, though told not to');
  return [widest, narrow];
}

function describeBuild({ flags, vectorBytes }: NativeBaseline): string {
  return `gcc ${flags.join(' ')} vectorised ${vectorBytes.length} loops, up to ${Math.max(0, ...vectorBytes)} bytes wide.`;
}

export async function run(): Promise<SuiteResult> {
  const loaded = await loadNatives();
  const baseline = typeof loaded === 'string' ? undefined : loaded;
  const headline = race(makeJob(HEADLINE_DUTY, LARGE_PANEL), baseline, 0.8);
  const duties = OTHER_DUTIES.map((duty) => race(makeJob(duty, LARGE_PANEL), baseline, 0.15));
  const chip = race(makeJob(HEADLINE_DUTY, HEADLINE_DUTY * CHIP_COLUMNS), baseline, 0.1);
  const sizes = SIZES.map((size) =>
    size === LARGE_PANEL ? headline : race(makeJob(HEADLINE_DUTY, size), baseline, 0.1),
  );
  const line = (name: string, peer: 'ours' | 'typeScript' | 'native') => ({
    name: `Ideal, ${name}`,
    points: sizes.flatMap(({ job, [peer]: seconds }) => (seconds ? [{ segments: job.bits.length, seconds }] : [])),
  });
  return {
    tables: [
      raceTable('Ideal frame: bits to levels to RMS and DC (×: their time over ours)', [headline, ...duties, chip]),
      raceTable('Ideal frame by size', sizes),
      otherWorkTable(headline.job),
    ],
    ratios: {
      idealVsTypeScript: headline.typeScript / headline.ours,
      idealVsNativeC: headline.native ? headline.native / headline.ours : null,
      idealVsC128: headline.native128 ? headline.native128 / headline.ours : null,
      idealVsCopy: headline.copy / headline.ours,
    },
    scaling: [line('segwave', 'ours'), line('TypeScript', 'typeScript'), line('native C', 'native')],
    notes: typeof loaded === 'string' ? [loaded] : loaded.map(describeBuild),
  };
}
