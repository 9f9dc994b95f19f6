import type { Command } from 'commander';
import { ManualClock, NS_PER_SECOND } from '../../base/clock.js';
import type { Warning } from '../../base/errors.js';
import { evidenceWarnings } from '../../chip/evidence.js';
import { requireSetup } from '../../display/boards/board.js';
import { Display } from '../../display/display.js';
import { stillDarkness } from '../../display/long-exposure.js';
import type { Marquee } from '../../panel/compose/marquee.js';
import { glassToTerminal } from '../../render/glass/terminal.js';
import { writeOutput } from '../files.js';
import { addDisplayFlags, contentOf, type DisplayFlags, displayOptionsOf } from '../flags/display.js';
import { withJsonAndExamples } from '../flags/values.js';
import { displayJson, displayLines } from '../reports/show.js';
import { addWireFlags, refreshesVcd, type WireFlags } from '../reports/transfers.js';
import { type Io, report, warn } from '../terminal/io.js';

interface ShowFlags extends DisplayFlags, WireFlags {
  reset?: boolean;
  output?: string;
  json?: boolean;
}

export function define(command: Command, io: Io): void {
  command.option('-o, --output <file>', 'write a picture (.svg, .png), the bus (.vcd) or a C header (.h)');
  withJsonAndExamples(
    addWireFlags(command),
    'show "FM 87.9"',
    'show --panel seg7x4 --number 21.456 --decimals 1 -o glass.svg',
    'show 21.5 --chip pcf8576 --i2c-address 0x39 -o bus.vcd',
    'show 87.9 --panel toyota-86120-08010 --field band=FM1 --symbol ST',
  );
  addDisplayFlags(command)
    .option('--reset', 'hold the chip in reset')
    .action((text: string | undefined, flags: ShowFlags) => show(text, flags, io));
}

async function show(text: string | undefined, flags: ShowFlags, io: Io): Promise<void> {
  const clock = new ManualClock();
  const options = await displayOptionsOf(flags);
  const display = new Display({ ...options, clock });
  const marquee = flags.scroll ? display.marquee(contentOf(text, flags)) : undefined;
  if (marquee) await display.showPattern(marquee.patternAt(0));
  const textWarnings = marquee?.warnings ?? (await display.show(contentOf(text, flags)));
  if (flags.reset) await display.holdReset(true);
  const darkness = stillDarkness(display, clock);
  const warnings = [...textWarnings, ...display.warnings()];

  const fileWarnings = await writeOutput(
    flags.output,
    {
      svg: async () => (await import('../../render/glass/svg.js')).glassToSvg(display.panel, darkness),
      vcd: () => {
        const { layout } = requireSetup(display);
        return refreshesVcd(layout, display.transfers, flags, evidenceWarnings(layout));
      },
      h: async () => (await import('../../c/header.js')).displayHeader(display, flags),
    },
    warnings,
  );
  warnings.push(...fileWarnings);
  if (marquee && io.interactive && !flags.json) return scroll(display, marquee, clock, { flags, io, warnings });
  report(io, flags, {
    json: () => ({ ...displayJson(display, flags), steps: marquee?.stepCount }),
    lines: () => [...glassToTerminal(display.panel, darkness, io.style), ...displayLines(display, flags, io.style)],
    warnings: marquee && !flags.json ? [...warnings, NO_TERMINAL] : warnings,
  });
}

const NO_TERMINAL: Warning = { code: 'no-terminal', message: 'scrolling needs a terminal; this is the first step' };

async function scroll(
  display: Display,
  marquee: Marquee,
  clock: ManualClock,
  { flags, io, warnings }: { flags: ShowFlags; io: Io; warnings: Warning[] },
): Promise<void> {
  const { animate } = await import('../terminal/animation.js');
  const stop = new AbortController();
  const signal = AbortSignal.any([io.interruption(), stop.signal]);
  warn(io, warnings);
  await Promise.all([
    display.scroll(marquee, { stepSeconds: flags.step, signal }).finally(() => stop.abort()),
    animate(io, signal, (seconds) => {
      clock.advance(seconds * NS_PER_SECOND);
      display.preview.advance(seconds);
      return [
        ...glassToTerminal(display.panel, display.preview.darkness, io.style),
        ...displayLines(display, flags, io.style),
      ];
    }),
  ]);
}
