import {
  type AdviseLoadOptions,
  adviseLoad,
  Display,
  type LoadCase,
  type PanelLoadOptions,
  panelLoad,
  parseLoadCase,
  type SolveLoadOptions,
  segmentRms,
  solveLoad,
  studyLoad,
} from 'segwave';
import { loadSignals } from 'segwave/scope';
import { fixed } from './report.js';
import { culpritOf } from './unions.js';

const CIRCUIT: LoadCase = {
  duty: 2,
  bias: 3,
  inversion: 'frame',
  vlcd: 4.5,
  frameHz: 100,
  ladderOhms: 33_000,
  tapFarads: 1e-10,
  comOhms: 9000,
  segOhms: 45_000,
  strayFarads: 1e-11,
  on: ['101', '01-'],
  cellFarads: [[2e-9, 1e-9, 3e-9], Float64Array.of(1e-9, 4e-9, 0)],
};

function solved(): object {
  const pins = { com: [0], seg: [1] };
  const options: SolveLoadOptions = { traces: pins, onProgress: (passes: number) => passes };
  const { rms, weakestLit, strongestUnlit, traces } = solveLoad(CIRCUIT, options);
  const parsed = parseLoadCase(JSON.stringify({ ...CIRCUIT, version: 1, cellFarads: '1nF' }), 'load.json');
  return {
    firstRow: fixed(rms[0], 2),
    extremes: [weakestLit, strongestUnlit].map((cell) => cell && [cell.com, cell.seg]),
    signals: traces && loadSignals(traces, pins).map(({ kind }) => kind),
    parsed: [parsed.cellFarads, parsed.ladderOhms],
  };
}

async function studied(): Promise<object> {
  const display = new Display({ panel: 'seg7x1' });
  await display.show(1);
  const options: PanelLoadOptions = { chip: 'lc75857', duty: 4, bias: 3, widthMm: 10, faradsPerCm2: 1e-9 };
  const load = panelLoad(display.panel, display.preview.lit(), options);
  const study = studyLoad(load.cases, {
    glass: 'tn-5v',
    temperatureC: 25,
    onProgress: (index, passes) => index + passes,
  });
  return {
    on: load.cases[load.heaviest].on.map((row) => row.slice(0, 2)),
    readable: study.readable,
    rms: fixed(segmentRms(load, study), 1),
  };
}

function advised(): object {
  const only: AdviseLoadOptions = { ladderOhms: [1000], tapFarads: [0], frameHz: [100], vlcdLimits: [3, 6] };
  const advice = adviseLoad(
    { ...CIRCUIT, cellFarads: 1e-10 },
    { ...only, glass: 'tn-5v', onProgress: (solved) => solved },
  );
  return { ladderOhms: advice.choice?.ladderOhms, culprit: culpritOf(advice) };
}

export async function loadResults(): Promise<object> {
  return { solved: solved(), studied: await studied(), advised: advised() };
}
