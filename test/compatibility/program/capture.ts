import { busToVcd, type DecodedCapture, type DecodeOptions, Display, decodeCapture, Playback } from 'segwave';
import { captureSignals } from 'segwave/scope';
import { failureOf, fixed, hex } from './report.js';
import { directionOf, extensionOf } from './unions.js';

const PANEL = 'toyota-86120-08010';

async function recording(): Promise<string> {
  const display = new Display({ panel: PANEL });
  await display.show('87.9');
  return busToVcd([{ chipIndex: 0, transfers: display.transfers[0] }]);
}

/** A capture that no decoder made. */
function byHand({ chip, channels, states }: DecodedCapture): DecodedCapture {
  return {
    format: 'csv',
    startS: 0,
    endS: 2,
    sampleHz: null,
    channelNames: ['CE', 'CL', 'DI'],
    channels: { ce: channels.ce, cl: channels.cl, di: channels.di, do: null },
    chip,
    duty: 3,
    fits: ['LC75853'],
    writes: 3,
    reads: 0,
    others: 0,
    states: states.map(({ duty, on, control }) => ({
      timeS: 1,
      duty,
      on,
      control,
      sleep: false,
      segmentsOff: false,
      text: null,
    })),
    keys: [],
    traffic: [],
    warnings: [],
  };
}

function play(capture: DecodedCapture): object {
  const playback = new Playback(capture, PANEL, { vlcd: 4.5 });
  const before = playback.read().text;
  playback.seek(playback.capture.endS);
  const { timeS, durationS, state, chips, preview, panel } = playback;
  return {
    before,
    after: playback.read().text,
    atEnd: timeS === durationS,
    on: [state?.on.length, chips[0].on.length],
    volts: fixed([preview.extremes().on]),
    segments: panel.segmentCount,
  };
}

export async function captureResults(): Promise<object> {
  const vcd = await recording();
  const options: DecodeOptions = {
    name: 'bus.vcd',
    panel: PANEL,
    chip: 'lc75853',
    duty: 3,
    channels: { ce: 'CE' },
    sampleHz: undefined,
    keepEdges: true,
    onProgress: (fraction: number) => fraction,
  };
  const capture = await decodeCapture(new TextEncoder().encode(vcd), options);
  const { channels, chip, duty, writes, reads, others, states, keys, edges } = capture;
  const unaided = await decodeCapture(new Blob([vcd]));
  const signals = captureSignals(capture);
  const data = signals.find(({ name }) => name === 'DI');
  return {
    extension: extensionOf(capture),
    channels: [channels.ce, channels.cl, channels.di].map(({ name, by }) => `${name} by ${by}`),
    counts: [chip?.name, duty, writes, reads, others, keys.length],
    states: states.map(({ text, on, control, sleep }) => `${text}: ${on.join(' ')}, SC ${control.SC}, sleep ${sleep}`),
    transfers: edges?.transfers.map((one) => `${directionOf(one)} ${hex(one)}, ${one.bitCount} bits`),
    unaided: [unaided.fits.includes('LC75853'), unaided.states[0].text],
    signals: signals.slice(0, 3).map(({ name, kind }) => `${name} ${kind}`),
    firstField: data?.fieldsIn?.(0, capture.endS, 100)[0].kind,
    played: play(capture),
    byHand: play(byHand(capture)),
    failure: await failureOf(() => decodeCapture(new Uint8Array(0))),
  };
}
