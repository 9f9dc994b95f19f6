import { checkNumber, checkOptionNames } from '../base/checks.js';
import { listChoices } from '../base/names.js';
import { counted, printable } from '../base/printable.js';
import { BusDecoder } from '../bus/ccb/capture/decoder.js';
import { SamplePeriod } from '../bus/ccb/capture/timing.js';
import { builtInChips, resolveChip } from '../chip/built-in.js';
import type { ChipDefinition } from '../chip/definition.js';
import { rankChips, reversedFit, sampleOf } from '../chip/families/lc758xx/capture/score.js';
import { Timeline } from '../chip/families/lc758xx/capture/timeline.js';
import { type FrameLayout, frameLayoutFor } from '../chip/families/lc758xx/layout.js';
import type { ByteSource } from './bytes.js';
import { BUS_LINES } from './channels/names.js';
import { Survey } from './channels/search.js';
import { EdgeRecorder, MOST_EDGES } from './edges.js';
import { readSamples } from './formats/read.js';
import { Problems, secondsOf } from './problems.js';
import { keyAddressOf, readMeaning } from './sort-transfers.js';
import { summariseTraffic } from './traffic.js';
import type { TransferLog } from './transfer-log.js';
import type { CaptureOptions, DecodedCapture } from './types.js';

const CUT_OFF = { code: 'cut-off', message: 'the capture is cut off; all that came before is decoded' };

/** Reads a capture through the stacked decoders: edges, transfers, meaning. The channels are found in a first look. */
export async function decodeBus(source: ByteSource, options: CaptureOptions): Promise<DecodedCapture> {
  const { name = 'the capture', duty, sampleHz, onProgress } = options;
  const givenChip = options.chip === undefined ? undefined : resolveChip(options.chip);
  if (givenChip) frameLayoutFor(givenChip, duty);
  else if (duty !== undefined) checkNumber('duty', duty, 1, 32);
  if (sampleHz !== undefined) checkNumber('the sample rate in Hz', sampleHz, 1, 1e12);
  checkOptionNames(options.channels ?? {}, BUS_LINES);

  // The first look nearly always ends at once; when it does not, it has its share of the progress.
  let surveyed = 0;
  const survey = new Survey(name, options.channels, givenChip);
  const onSurveyed = (fraction: number): void => {
    surveyed = fraction / 2;
    onProgress?.(surveyed);
  };
  await readSamples(source, { name, sampleHz, sink: survey, onProgress: onSurveyed });
  const { channels, described, otherEnables, header } = survey.finish();

  const problems = new Problems();
  for (const warning of header.warnings ?? []) problems.add(warning);
  const period = new SamplePeriod(header);
  const recorder = options.keepEdges ? new EdgeRecorder() : undefined;
  const bus = new BusDecoder(channels, keyAddressOf(givenChip), problems, period, recorder);
  const onRead = (fraction: number): void => onProgress?.(surveyed + (1 - surveyed) * fraction);
  const { endNs, truncated } = await readSamples(source, { name, sampleHz, sink: bus, onProgress: onRead });

  const cut = bus.endsWithinTransfer(endNs);
  const { chip, fits } = chooseChip(bus.log, cut, givenChip, duty, problems);
  const timeline = chip && new Timeline(chip, duty, problems, bus.startNs ?? endNs);
  const meaning = readMeaning(bus.log, { timeline, channels, sampleNs: period.ns, problems, recorder });
  const withinRefresh = timeline?.finish(endNs);
  if (truncated || withinRefresh || cut) problems.add(CUT_OFF, endNs);
  if (timeline?.states.length) warnOfLayout(timeline.layout, problems);
  if (otherEnables.length > 0) {
    const message = `this is the chip on ${printable(described.ce.name)}; choose ${listChoices(otherEnables)} as CE for another`;
    problems.add({ code: 'other-enables', message });
  }
  if (recorder?.fullAtNs !== undefined)
    problems.add(
      { code: 'edges-limit', message: `the traces stop, after ${counted(MOST_EDGES, 'edge')}` },
      recorder.fullAtNs,
    );
  return {
    format: header.format,
    startS: secondsOf(bus.startNs ?? endNs),
    endS: secondsOf(endNs),
    sampleHz: header.sampleHz ?? null,
    channelNames: header.names,
    ...(header.thresholds && { thresholds: header.thresholds }),
    channels: described,
    chip: chip ?? null,
    duty: timeline?.states.at(-1)?.duty ?? null,
    fits,
    ...meaning,
    states: timeline?.states ?? [],
    traffic: summariseTraffic(bus.log),
    warnings: problems.list(),
    edges: recorder?.finish(endNs, channels.do !== undefined),
  };
}

function chooseChip(
  log: TransferLog,
  cut: boolean,
  given: ChipDefinition | undefined,
  duty: number | undefined,
  problems: Problems,
): { chip: ChipDefinition | undefined; fits: string[] } {
  const sample = sampleOf(log);
  // Key reads alone say nothing for or against a chip.
  const keyAddress = keyAddressOf(given);
  if (sample.length > 0 && sample.every(({ address }) => address === keyAddress)) return { chip: given, fits: [] };
  const ranked = rankChips(builtInChips, sample, cut, given ? undefined : duty);
  const own = given && rankChips([given], sample, cut, duty).at(0);
  const reversed = reversedFit(
    given ? [given] : builtInChips,
    sample,
    cut,
    Math.max(own?.score ?? 0, ranked.at(0)?.score ?? 0),
  );
  // At each address, only those that fit as well as any.
  const best = reversed
    ? []
    : ranked.filter(({ chip, score }) => score === ranked.find((other) => other.chip.address === chip.address)?.score);
  const fits = best.map(({ chip }) => chip.name);
  const warn = (code: string, message: string): void => problems.add({ code, message });
  if (log.count === 0) warn('no-transfers', 'these channels carry no whole transfer; CE must be high during the data');
  else if (reversed) {
    const problem = `the bit order is probably reversed: read highest bit first, the bytes fit the ${reversed.chip.name}`;
    warn('reversed-bits', `${problem}, which takes the lowest bit first`);
  } else if (given) {
    const better = best.filter(({ chip, score }) => !own || (chip.address === given.address && score > own.score));
    const advice = better.length > 0 ? `; try the ${listChoices(better.map(({ chip }) => chip.name))}` : '';
    if (!own || advice) warn('other-chip', `the transfers do not fit the ${given.name}${own ? ' well' : ''}${advice}`);
  } else if (fits.length === 0)
    warn('unknown-chip', 'no built-in chip fits these transfers; a chip file can describe it');
  return { chip: given ?? best[0]?.chip, fits };
}

function warnOfLayout({ chip, mode }: FrameLayout, problems: Problems): void {
  if (mode.evidence !== 'provisional') return;
  const message = `the ${chip.name}'s frame layout is provisional, so a fault reported here may be in the layout`;
  problems.add({ code: 'provisional-layout', message });
}
