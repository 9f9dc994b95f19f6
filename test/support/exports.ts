/** The CSV layouts of oscilloscopes and logic analysers. Each writer takes the levels of CE, CL, DI and DO at each step. */

export const STEP_S = 5e-6;
export const START_S = -1e-3;

/** Numbers between -1 and 1, denser about 0. */
export function seededNoise(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  return () => next() - next();
}

const timeOf = (at) => (START_S + at * STEP_S).toExponential(6);
const voltsOf = (levels, at) => levels.map((level, line) => 5 * level + 0.04 * (((at * (line + 1)) % 3) - 1));
const fixed = (levels, at) => voltsOf(levels, at).map((volts) => volts.toFixed(2));
const scientific = (levels, at) => voltsOf(levels, at).map((volts) => volts.toExponential(2));
const bitsOf = (levels) => levels.reduce((value, level, bit) => value | (level << bit), 0);
const layout = (above, rowOf) => (samples) => `${[...above, ...samples.map(rowOf)].join('\r\n')}\r\n`;

const CH = ['CH1', 'CH2', 'CH3', 'CH4'];
const D = ['D0', 'D1', 'D2', 'D3'];
const tektronix = (...more) => [
  ...['Model,MDO3054', 'Firmware Version,1.30', '', 'Horizontal Units,s,,,', 'Sample Interval,5e-06,,,'],
  ...['Probe Attenuation,1,1,1,1', 'Vertical Offset,0,0,0,0', ',,,,', ...more],
];
const SIDE = [['Record Length', '2500'], ['Sample Interval', '5e-06'], ['Trigger Point', '0'], [], ['Source']];

/** `inVolts` counts the channels, from the first, that are analogue. */
export const EXPORTS = {
  'Tektronix, digital': {
    write: layout(tektronix('Label,,,,', `TIME,${D}`), (levels, at) => [timeOf(at), ...levels]),
    names: D,
  },
  'Tektronix, with labels': {
    write: layout(tektronix('Vertical Units,V,V,V,V', 'Label,CE,CL,,', `TIME,${CH}`), (levels, at) => [
      timeOf(at),
      ...voltsOf(levels, at),
    ]),
    names: ['CH1 CE', 'CH2 CL', 'CH3', 'CH4'],
    inVolts: 4,
  },
  'Tektronix, with times before each channel': {
    write: layout([CH.map(() => 'Record Length,2500,'), CH.map((name) => `TIME,${name},`)], (levels, at) =>
      fixed(levels, at).map((volts) => `${timeOf(at)},${volts},`),
    ),
    names: CH,
    inVolts: 4,
  },
  'Tektronix, with the preamble beside the rows': {
    write: layout([], (levels, at) =>
      fixed(levels, at).map((volts, line) => {
        const [key = '', value = key && `CH${4 - line}`] = SIDE[at] ?? [];
        return `${key},${value},,  ${timeOf(at)},  ${volts},`;
      }),
    ),
    names: CH.toReversed(),
    inVolts: 4,
  },
  'Keysight InfiniiVision': {
    write: layout(
      ['x-axis,1,2,3,4', 'second,Volt,Volt,Volt,Volt', '-1.010E-03,,,,', '-1.005E-03,+0.0E+00,,,'],
      (levels, at) => [timeOf(at), ...scientific(levels, at)].map((cell) => cell.toUpperCase().replace(/^\d/, '+$&')),
    ),
    names: ['1', '2', '3', '4'],
    inVolts: 4,
  },
  'Keysight Infiniium, with no times': {
    write: layout(
      [
        `,${CH}`,
        'Start:,0,0,0,0',
        'XInc:,5E-06,5E-06,5E-06,5E-06',
        'XOrg:,-1E-03,-1E-03,-1E-03,-1E-03',
        'YInc:,1,1,1,1',
        'Data:',
      ],
      scientific,
    ),
    names: CH,
    inVolts: 4,
  },
  'Rigol, with a start and an increment': {
    write: layout(
      [`X,${CH},Start,Increment,`, 'Sequence,Volt,Volt,Volt,Volt,-1.110000e-03,5.000000e-06'],
      (levels, at) => [at + 22, ...scientific(levels, at), ''],
    ),
    names: CH,
    inVolts: 4,
  },
  'Rigol, with a digital pod': {
    write: layout(['X,CH1,D15-D8,Start,Increment,', 'Counter,Volt,,-1.000000e-03,5.000000e-06'], (levels, at) => [
      at,
      scientific(levels, at)[0],
      `0x${bitsOf(levels.slice(1))}0`,
      '',
    ]),
    names: ['CH1', 'D12', 'D13', 'D14'],
    inVolts: 1,
  },
  'Rigol, with t0 and tInc': {
    write: layout([`${CH.map((name) => `${name}V`)},t0 =-1.000000e-03, tInc = 5.000000e-06,`], (levels, at) => [
      ...scientific(levels, at),
      '',
      '',
    ]),
    names: CH,
    inVolts: 4,
  },
  'Rigol, with seconds': {
    write: layout([`,${CH}`, 'Second,Volt,Volt,Volt,Volt'], (levels, at) => [
      timeOf(at),
      ...scientific(levels, at),
      ' ',
    ]),
    names: CH,
    inVolts: 4,
  },
  Siglent: {
    write: layout(
      [
        'Record Length,Analog:1400',
        'Sample Interval,CH1:5.0E-06',
        'Vertical Units,CH1:V,CH2:V',
        'Model Number,SDS1104X-E',
        'Source,C1,C2,C3,C4',
        'Second,Value,Value,Value,Value',
      ],
      (levels, at) => [timeOf(at), ...fixed(levels, at)],
    ),
    names: ['C1', 'C2', 'C3', 'C4'],
    inVolts: 4,
  },
  'Siglent, with no names': {
    write: layout(
      ['Record Length,Analog:1400', 'Sample Rate,200000.0', 'Horizontal Scale, 0.0001', 'Second,Volt,Volt,Volt,Volt'],
      (levels, at) => [timeOf(at), ...fixed(levels, at)],
    ),
    names: CH,
    inVolts: 4,
  },
  'volts in a spreadsheet with decimal commas': {
    write: layout([`Zeit;${CH.join(';')}`], (levels, at) =>
      [timeOf(at), ...fixed(levels, at)].join(';').replaceAll('.', ','),
    ),
    names: CH,
    inVolts: 4,
  },
  'a row number before the time': {
    write: layout([`Index,Time (ms),${D}`], (levels, at) => [at + 1, (1000 * timeOf(at)).toFixed(3), ...levels]),
    names: D,
  },
  'Saleae Logic 1, in one hexadecimal column': {
    write: layout(
      ['Time[s], Data[Hex]'],
      (levels, at) => `${timeOf(at)}, ${bitsOf(levels).toString(16).toUpperCase()}`,
    ),
    names: D,
  },
  'WaveForms, in one decimal column': {
    write: layout(
      ['#Digilent WaveForms Logic Analyzer Raw Data', '#Sample rate: 200000Hz', '', 'Time (s),Data'],
      (levels, at) => [timeOf(at), bitsOf(levels)],
    ),
    names: D,
  },
  'ScanaStudio, with units in its times': {
    write: layout([`Times;${CH.join(';')}`], (levels, at) =>
      [at ? `${(at * 0.005).toFixed(3)} 000 ms` : '0 ns', ...levels].join(';'),
    ),
    names: CH,
    startS: 0,
  },
};
