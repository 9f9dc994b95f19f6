import {
  ColumnDrive,
  type Conditions,
  type ContrastOptions,
  contrast,
  darknessCurve,
  type Glass,
  type GlassChoice,
  Simulation,
  type SimulationOptions,
} from 'segwave';
import { fixed } from './report.js';
import { inversionOf } from './unions.js';

const GLASS: Glass = { thresholdVolts: 1.8, saturationVolts: 2.7, riseSeconds: 0.1, decaySeconds: 0.2, driftPerC: 0 };

function simulated(): object {
  const options: SimulationOptions = { duty: 4, bias: 3, inversion: 'line', columns: 3, vlcd: 5, glass: GLASS };
  const simulation = new Simulation(options);
  const { bits, drive, stride, mode, columns } = simulation;
  const firstRow = (values: Float32Array): string => fixed(values.subarray(0, columns).map(Math.abs));
  bits[0] = 1;
  drive.set([ColumnDrive.scanning, ColumnDrive.segLow, ColumnDrive.allLow]);
  simulation.run();
  const even = { rms: firstRow(simulation.rms), secondRow: fixed([simulation.rms[stride]]) };
  const moving: boolean = simulation.advance(0.05);
  const rising = firstRow(simulation.darkness);
  const uneven: Conditions = { levelVolts: [0, 1.5, 3.4, 5], temperatureC: 25 };
  simulation.configure(uneven);
  simulation.scan(0, 2 * mode.duty);
  simulation.integrate();
  simulation.settle();
  return {
    inversion: inversionOf(mode.inversion),
    levels: [simulation.comLevels(0).join(''), simulation.segLevels(0).join('')],
    even,
    moving,
    rising,
    uneven: [simulation.rms, simulation.dc, simulation.darkness].map(firstRow),
    conditions: fixed([
      ...simulation.levelVolts,
      simulation.vlcd,
      simulation.temperatureC,
      simulation.glass.riseSeconds,
    ]),
  };
}

export function waveResults(): object {
  const glass: GlassChoice = { thresholdVolts: 1.5 };
  const options: ContrastOptions = { duty: 4, bias: 3, inversion: 'frame', vlcd: 5, glass: GLASS, temperatureC: 25 };
  const { on, off, ratio, ratioLimit, bestBias, vlcdRange } = contrast(options);
  return {
    contrast: fixed([on, off, ratio, ratioLimit, bestBias, ...(vlcdRange ?? [])]),
    curve: fixed(darknessCurve([1, 1.5, 2, 2.7], { glass, temperatureC: 25 })),
    simulated: simulated(),
  };
}
