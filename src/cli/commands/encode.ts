import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { parseNumberList } from '../../base/number-list.js';
import { printable } from '../../base/printable.js';
import { busOf } from '../../bus/list.js';
import { transfersHeader } from '../../c/header.js';
import { planSetup, type Setup } from '../../chip/control/setup.js';
import { describeSetup } from '../../chip/describe.js';
import { evidenceWarnings } from '../../chip/evidence.js';
import { Driver } from '../../driver/driver.js';
import { writeOutput } from '../files.js';
import { addChipFlags, type ChipFlags, chipOptionsOf } from '../flags/chip.js';
import { strapOptionsOf } from '../flags/straps.js';
import { repeated, withJsonAndExamples } from '../flags/values.js';
import { loadChipFor } from '../inputs/chip-and-panel.js';
import { addWireFlags, refreshesVcd, transferLines, transfersJson, type WireFlags } from '../reports/transfers.js';
import { type Io, report } from '../terminal/io.js';

interface EncodeFlags extends ChipFlags, WireFlags {
  on?: string[];
  output?: string;
  json?: boolean;
}

export function define(command: Command, io: Io): void {
  command
    .option('--on <list>', 'the D numbers that are 1, such as 1,5,9-12', repeated)
    .option('-o, --output <file>', 'write a C header (.h) or the bus waveforms (.vcd)');
  addWireFlags(command);
  withJsonAndExamples(
    command,
    'encode --chip lc75853 --on 29,31-33 --set SC=1',
    'encode --chip ht1621 --on 1-8',
    'encode --chip lc75890 --on 1-8 --blink 1-2 -o frame.h',
  );
  addChipFlags(command, 'a built-in chip or a chip file (default: lc75857)').action((flags: EncodeFlags) =>
    encode(flags, io),
  );
}

async function encode(flags: EncodeFlags, io: Io): Promise<void> {
  const chip = await loadChipFor(undefined, flags.chip);
  const options = chipOptionsOf(flags, chip);
  const setup = planSetup(chip, options);
  const { layout, control } = setup;
  const on = withPortLevels(parseNumberList('--on', flags.on?.join(',') ?? '', layout.displayBits), setup);
  const usedBits = flags.shortRefresh ? (on.at(-1) ?? 1) : undefined;
  const transport = { buses: [busOf(chip).name], write: () => {} };
  const { threeWire } = flags;
  const driver = new Driver({ ...options, ...strapOptionsOf(flags, chip), chip, usedBits, threeWire, transport });
  await driver.write(on);
  const [transfers] = driver.transfers;
  const warnings = [...evidenceWarnings(layout), ...setup.settings.problems];
  await writeOutput(flags.output, {
    h: () => transfersHeader(driver, setup, flags),
    vcd: () => refreshesVcd(layout, [transfers], flags, warnings),
  });
  const { duty, mode } = layout;
  report(io, flags, {
    json: () => ({
      chip: chip.name,
      duty,
      bias: setup.settings.bias,
      on,
      control,
      transfers: transfersJson(transfers, flags),
      evidence: mode.evidence,
    }),
    lines: () => [printable(describeSetup(setup)), ...transferLines(layout, transfers, flags, io.style)],
    warnings,
  });
}

/** A port's level is the first display bit of its pin. */
function withPortLevels(on: readonly number[], { layout, portLevels }: Setup): number[] {
  const all = new Set(on);
  for (const [port, high] of portLevels.entries()) {
    const d = port * layout.duty + 1;
    if (high) all.add(d);
    else if (all.has(d))
      throw new SegwaveError(
        'invalid-argument',
        `--on sets D${d}, the level of P${port + 1}, which --ports does not make high`,
      );
  }
  return [...all].sort((a, b) => a - b);
}
