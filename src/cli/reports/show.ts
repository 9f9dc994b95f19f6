import { formatNumberList } from '../../base/number-list.js';
import { pinNumber } from '../../base/pin-names.js';
import { counted, printable } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { lineOf } from '../../bus/bus.js';
import { busOf } from '../../bus/list.js';
import type { Setup } from '../../chip/control/setup.js';
import { describeSetup } from '../../chip/describe.js';
import type { VirtualChip } from '../../chip/virtual-chip.js';
import { glassName } from '../../core/glass.js';
import { describeMode } from '../../core/mode.js';
import type { Display } from '../../display/display.js';
import { cellSegments } from '../../panel/compose/read-back.js';
import { paint, type TerminalStyle } from '../../render/formats/terminal.js';
import { transferLines, transfersJson, type WireFlags } from './transfers.js';

const MOST_CHIPS_LISTED = 4;
const LABEL_WIDTH = 10;

export function displayJson(display: Display, flags: WireFlags): Record<string, unknown> {
  const { panel, preview, chips, transfers, setup } = display;
  const lit = preview.lit();
  const { mode, vlcd } = preview.simulation;
  return {
    panel: panel.name,
    cells: cellSegments(panel, lit),
    symbols: panel.symbols.filter(({ segment }) => lit[segment]).map(({ name }) => name),
    levels:
      panel.levels &&
      Object.fromEntries(
        panel.levels.map(({ name, segments }) => [name, segments.filter((segment) => lit[segment]).length]),
      ),
    chips: chips.map((chip, index) => ({
      chip: chip.definition.name,
      on: chip.on,
      control: setup?.control,
      state: chip.state,
      ports: chip.ports,
      transfers: transfersJson(transfers[index], flags),
    })),
    ...{ duty: mode.duty, bias: mode.bias, vlcd, frameHz: preview.frameHz, evidence: setup?.layout.mode.evidence },
    rms: preview.extremes(),
  };
}

/** What goes under the glass: the chip, the bytes it was sent, and the contrast. */
export function displayLines(display: Display, flags: WireFlags, style: TerminalStyle): string[] {
  const { setup, preview } = display;
  const drive = `${describeMode(preview.simulation.mode)}, ${formatQuantity(preview.frameHz, 'Hz')}, with no chip`;
  const sections: [label: string, lines: string[]][] = setup
    ? chipSections(display, setup, flags, style)
    : [['Drive', [drive]]];
  sections.push(['Contrast', [contrastLine(display)]]);
  return sections.flatMap(([label, lines]) =>
    lines.map((line, index) => paint(style, 'dim', (index ? '' : label).padEnd(LABEL_WIDTH)) + line),
  );
}

function chipSections(
  { chips, transfers }: Display,
  setup: Setup,
  flags: WireFlags,
  style: TerminalStyle,
): [string, string[]][] {
  const listed = transfers.slice(0, MOST_CHIPS_LISTED);
  const select = lineOf(busOf(setup.layout.chip), 'select')?.name.slice(0, 2) ?? '#';
  const rest = chips.length - listed.length;
  return [
    ['Chip', [printable(`${chips.length > 1 ? `${chips.length} × ` : ''}${describeSetup(setup)}`)]],
    ['State', stateLines(chips[0], setup)],
    ...listed.map((refresh, index): [string, string[]] => [
      chips.length > 1 ? `Sent, ${select}${index + 1}` : 'Sent',
      transferLines(setup.layout, refresh, flags, { ...style, columns: style.columns - LABEL_WIDTH }),
    ]),
    ['', rest > 0 ? [`… and ${counted(rest, 'more chip')}: --json and -o give them all`] : []],
  ];
}

function stateLines({ state, ports }: VirtualChip, { layout: { chip }, settings, clockHz }: Setup): string[] {
  const { segmentsOff, allOn, blink, extraPort } = settings;
  const lines: string[] = [];
  if (state !== 'running')
    lines.push(
      `${state === 'sleep' ? 'asleep' : 'in reset'}: ${chip.commands ? 'the glass gets 0 V' : 'every COM and SEG is held low'}`,
    );
  else if (segmentsOff) lines.push('segments off: every SEG has the unlit waveform');
  else if (blink?.pins.length) {
    const pins = chip.blinkAll
      ? 'the whole glass'
      : `SEG ${formatNumberList(blink.pins.map((pin) => pinNumber(chip, pin)))}`;
    lines.push(`blinking at ${formatQuantity(clockHz / blink.periodTicks, 'Hz')}: ${pins}`);
  }
  if (allOn && state === 'running' && !segmentsOff) lines.push('all on: every segment is lit, whatever the RAM holds');
  if (settings.ports.length > 0 || extraPort === 'high' || extraPort === 'clock') {
    const levels = ports.map(
      ({ name, high, hz }) =>
        `${name} ${hz ? `${Math.round(high * 100)} % at ${formatQuantity(hz, 'Hz')}` : high ? 'high' : 'low'}`,
    );
    lines.push(printable(levels.join(', ')));
  }
  return lines;
}

function contrastLine({ preview }: Display): string {
  const { on, off } = preview.extremes();
  const { vlcd, glass } = preview.simulation;
  const figures = [on !== null && `lit ${on.toFixed(2)} V`, off !== null && `unlit ${off.toFixed(2)} V`].filter(
    Boolean,
  );
  const ratio = on && off ? `, ratio ${(on / off).toFixed(2)}` : '';
  return `${figures.join(', ')} RMS${ratio} (VLCD ${formatQuantity(vlcd, 'V')}, ${glassName(glass)} glass)`;
}
