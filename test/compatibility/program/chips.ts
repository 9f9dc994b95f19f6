import {
  builtInChips,
  type ChipDefinition,
  type ChipOptions,
  chipChoices,
  Driver,
  type DriverOptions,
  ManualClock,
  type PortSetting,
  parseChip,
  type Transfer,
  VirtualChip,
  type VirtualChipOptions,
  virtualTransport,
} from 'segwave';
import { fixed, hex } from './report.js';
import { isDriving, isTrusted } from './unions.js';

const OWN_CHIP: ChipDefinition = {
  name: 'OWN1',
  aliases: ['OWN1A'],
  address: '41',
  segmentPins: 4,
  modes: [
    {
      duty: 3,
      bias: { bits: 'DR', codes: { 0: 3, 1: 2 } },
      transfers: [
        { bits: 'D1..D6 0x5 DR SC BU', dd: '00' },
        { bits: 'D7..D12 0x8', dd: '01' },
      ],
      evidence: 'inferred',
      basis: 'made up',
    },
  ],
  clock: { hz: 38_000, rangeHz: [19_000, 76_000], frameTicks: 384 },
  sleep: { bits: 'BU', codes: { 0: false, 1: true } },
  segmentsOffBit: 'SC',
  reset: { pin: 'INH' },
  electrical: { vddVolts: [4.5, 6], vlcdVolts: [4.5, 6], inputHigh: 0.8, comOhms: 1e4, segOhms: 5e4, ladderOhms: 3e4 },
  assumed: [],
  notModelled: [],
};

/** Sends two bits to a virtual chip, and gives what went and what the chip made of it. */
async function drive(definition: string | ChipDefinition, options: ChipOptions): Promise<[Driver, VirtualChip]> {
  const chipOptions: VirtualChipOptions = { clock: new ManualClock(), diodes: true, threeWire: false, seed: 1 };
  const chip = new VirtualChip(definition, chipOptions);
  const driverOptions: DriverOptions = {
    ...options,
    chip: definition,
    transport: virtualTransport([chip]),
    chipCount: 1,
  };
  const driver = new Driver(driverOptions);
  await driver.write([7, 12], 0);
  return [driver, chip];
}

async function bytesAndState(definition: string | ChipDefinition, options: ChipOptions): Promise<object> {
  const [driver, chip] = await drive(definition, options);
  const { on, lit, duty, bias, defined, problems } = chip;
  const running = { on, lit, duty, bias, defined, problems: [...problems], frameHz: fixed([chip.frameHz], 1) };
  const bytes = driver.transfers[0].map(hex);
  await driver.configure({ sleep: true });
  await driver.refresh();
  const asleep = { driving: isDriving(chip.state), lit: chip.lit };
  await driver.close();
  return { bytes, running, asleep };
}

/** Its frame is provisional, so only what the chip does is kept, and not the bytes. */
async function lc75890(): Promise<object> {
  const ports: PortSetting[] = [true, { pwm: 1 }];
  const [driver, chip] = await drive('lc75890', { ports, pwm: { widths: [0.25] }, blink: { pins: [5] } });
  const outputs = chip.ports.map(({ name, high }) => `${name} ${high}`);
  await driver.holdReset(true);
  return { outputs, held: chip.state, warned: Array.isArray(driver.warnings()) };
}

async function lc75886(): Promise<object> {
  const options: ChipOptions = {
    extraPort: 'high',
    keys: 30,
    standbyLines: [1, 2, 3, 4, 5, 6],
    externalClock: true,
    clockHz: 38_000,
  };
  const [, chip] = await drive('lc75886', { ...options, segmentsOff: true });
  return { ports: chip.ports.map(({ name, high }) => `${name} ${high}`), lit: chip.lit };
}

function byTransfers(): object {
  const clock = new ManualClock();
  const chip = new VirtualChip('lc75853', { clock, clockHz: 38_000 });
  const transfer = (...bytes: number[]): Transfer => ({ address: 0x42, data: Uint8Array.from(bytes), bitCount: 56 });
  let requests = 0;
  chip.onKeyRequest = () => requests++;
  chip.setSupply(5);
  chip.write(transfer(0x81, 0, 0, 0, 0, 0, 0));
  chip.write(transfer(1, 0, 0, 0, 0, 0, 0x80));
  chip.write(transfer(1, 0, 0, 0, 0, 0, 0x40));
  const keyLines: string = chip.keyLines;
  chip.press(25);
  clock.advance(50e6);
  const { keys, sleep } = chip.readKeys();
  chip.release(25);
  return { on: chip.on, DR: chip.control.DR, keyLines, requests, keys, sleep, nowNs: clock.nowNs };
}

export async function chipResults(): Promise<object> {
  const names = ['LC75852', 'LC75853', 'LC75857', 'LC75886', 'LC75890'];
  const { duty, bias, keys, portCounts, frameHz } = chipChoices('lc75857', 4);
  const factory = builtInChips.find(({ name }) => name === 'LC75853');
  return {
    builtIn: names.map((name) => builtInChips.find((chip) => chip.name === name)?.segmentPins),
    factory: factory && [factory.address, factory.keys?.address, isTrusted(factory.modes[0].evidence)],
    choices: { duty, bias, keys, portCounts, frameHz: fixed(frameHz, 1) },
    lc75857: await bytesAndState('lc75857', { duty: 3, bias: 2, frameHz: 198, ports: [false], bits: { KSC: 1 } }),
    byHand: await bytesAndState(OWN_CHIP, { bias: 2 }),
    parsed: await bytesAndState(parseChip(JSON.stringify({ version: 1, ...OWN_CHIP }), 'own.json'), {}),
    lc75886: await lc75886(),
    lc75890: await lc75890(),
    byTransfers: byTransfers(),
  };
}
