import {
  allChips,
  type Benchmark,
  type BenchmarkOptions,
  benchmark,
  busToVcd,
  Display,
  decodeCapture,
  formatTransfer,
  formatVlcdRange,
  parseQuantity,
  SegwaveError,
  type Transport,
  VirtualChip,
} from 'segwave';
import { type GpioBusOptions, openGpio, openI2c } from 'segwave/node';

async function codeOf(action: () => unknown): Promise<string> {
  try {
    await action();
  } catch (error) {
    if (error instanceof SegwaveError) return error.code;
    throw error;
  }
  return 'no error';
}

/** Through a transport of the user's own, into a chip of the user's own, and back from a capture. */
async function roundTrip(name: string): Promise<object> {
  const chip = new VirtualChip(name, { seed: 0 });
  const transport: Transport = {
    buses: ['holtek', 'i2c', 'spi'],
    write(transfers): void {
      for (const transfer of transfers) chip.write(transfer);
    },
  };
  const display = new Display({ panel: 'seg7x3', chip: name, transport, skipStale: true });
  await display.show('21.5');
  const [transfers] = display.transfers;
  const vcd = new TextEncoder().encode(busToVcd([{ chipIndex: 0, transfers }], { chip: display.chip ?? undefined }));
  const { states } = await decodeCapture(vcd, { chip: name, panel: display.panel });
  await display.close();
  return {
    lit: chip.lit.join(' '),
    busPins: chip.busPins,
    bus: formatTransfer(transfers[0]).bus,
    text: states.at(-1)?.text,
  };
}

function acknowledges(address: number): boolean {
  const chip = new VirtualChip('pcf8576', { i2cAddress: 0x39, subaddress: 0, cascaded: true });
  const pulse = (): void => {
    chip.setPin('SCL', true);
    chip.setPin('SCL', false);
  };
  chip.setPin('SDA', true);
  chip.setPin('SCL', true);
  chip.setPin('SDA', false);
  chip.setPin('SCL', false);
  for (let bit = 7; bit >= 0; bit--) {
    chip.setPin('SDA', (((address << 1) >> bit) & 1) === 1);
    pulse();
  }
  chip.setPin('SDA', true);
  chip.setPin('SCL', true);
  return !chip.readPin('SDA');
}

async function timed(): Promise<object> {
  const options: BenchmarkOptions = { panel: 'seg7x4', chip: 'ht1621', duty: 4, bias: 3, seconds: 1e-6 };
  const result: Benchmark = await benchmark({ ...options, onProgress: (fraction: number) => fraction });
  const { panel, chip, chipCount, duty, bias, segments, stages } = result;
  const times: number[] = [result.frameSeconds, result.oneChangeSeconds, result.restSeconds, result.kernelSeconds];
  return {
    panel,
    chip,
    chipCount,
    duty,
    bias,
    segments,
    stages: Object.keys(stages),
    timed: times.every(Number.isFinite),
  };
}

export async function chipResults(): Promise<object> {
  const names = ['ht1621', 'pcf8576', 'bu9795a', 'bu9796a'];
  const lines: GpioBusOptions[] = [
    { cs: [1, 5], wr: 2, data: 3, rd: 4 },
    { scl: 1, sda: 2 },
    { csb: 1, scl: 2, sd: 3 },
  ];
  const opening = [
    () => openI2c('./no-such-port'),
    ...lines.map((pins) => () => openGpio({ ...pins, chip: './no-such-gpiochip' })),
  ];
  return {
    listed: names.map((name) => allChips.some((chip) => chip.name.toLowerCase() === name)),
    roundTrips: await Promise.all(names.map(roundTrip)),
    acknowledges: [0x38, 0x39].map(acknowledges),
    failures: await Promise.all(opening.map(codeOf)),
    quantities: [parseQuantity('the ladder', '4.7k', 'Ω'), formatVlcdRange([4.231, 5.409])],
    benchmark: await timed(),
  };
}
