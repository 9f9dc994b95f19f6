import { allChips, type Benchmark, type BenchmarkOptions, benchmark, formatQuantity } from 'segwave';
import { chipNamed, NO_CHIP, panelNamed } from '../state/parts.js';
import { byId, html, messageOf, setText } from '../ui/dom.js';
import { fillMenu } from '../ui/form.js';
import { Wall } from './wall.js';

const STOPPED = new Error('stopped');

/** Times a wall of cells with the code of `segwave bench`, and then shows that wall live. */
export class BenchmarkView {
  private readonly dialog = byId<HTMLDialogElement>('benchmark');
  private readonly wall = new Wall(byId('benchmark-wall'), (text) => setText(byId('benchmark-status'), text));
  /** Goes up to stop the run that is under way. */
  private runCount = 0;

  constructor() {
    const chips = allChips.map(({ name }) => [name.toLowerCase(), name] as const);
    fillMenu(byId('benchmark-chip'), [...chips, [NO_CHIP, 'None']]);
    byId<HTMLSelectElement>('benchmark-chip').value = 'lc75857';
    byId('benchmark form').addEventListener('submit', (event) => {
      event.preventDefault();
      void this.run();
    });
    byId('benchmark-close').addEventListener('click', () => this.dialog.close());
    this.dialog.addEventListener('close', () => {
      this.stop();
      byId('stage').hidden = false;
    });
  }

  open(): void {
    // The page's own views would take their share of the processor.
    byId('stage').hidden = true;
    this.dialog.showModal();
  }

  private stop(): void {
    this.runCount++;
    this.wall.stop();
  }

  private async run(): Promise<void> {
    this.stop();
    const { runCount } = this;
    const progress = byId<HTMLProgressElement>('benchmark progress');
    const onProgress = (fraction: number): void => {
      if (runCount !== this.runCount) throw STOPPED;
      progress.value = fraction;
    };
    byId('benchmark table').replaceChildren();
    setText(byId('benchmark-status'), 'Timing…');
    progress.value = 0;
    progress.hidden = false;
    try {
      const options = chosenOptions();
      showResult(await benchmark({ ...options, onProgress }));
      if (runCount === this.runCount) await this.wall.start(options);
    } catch (error) {
      if (error !== STOPPED) setText(byId('benchmark-status'), messageOf(error));
    } finally {
      if (runCount === this.runCount || !this.dialog.open) progress.hidden = true;
    }
  }
}

function chosenOptions(): BenchmarkOptions {
  const typed = (name: string): string => byId<HTMLInputElement>(`benchmark-${name}`).value;
  return {
    panel: panelNamed(`${typed('kind')}x${typed('cells')}`),
    chip: chipNamed(typed('chip')),
    duty: Number(typed('duty')) || undefined,
    bias: Number(typed('bias')) || undefined,
  };
}

function showResult(result: Benchmark): void {
  const { segments, chip, chipCount, duty, stages, frameSeconds, kernelSeconds } = result;
  const time = (seconds: number): string => formatQuantity(seconds, 's');
  const count = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });
  const chips = chip ? `on ${chipCount.toLocaleString('en')} × ${chip}` : 'with no chip';
  const rows = [
    ['All-new text', time(frameSeconds), `${count(1 / frameSeconds)} frames a second`],
    ...Object.entries(stages).map(([stage, seconds]) => [
      `· ${stage}`,
      time(seconds),
      `${Math.round((100 * seconds) / frameSeconds)} %`,
    ]),
    ['Kernels alone', time(kernelSeconds), `the frame is ${(frameSeconds / kernelSeconds).toFixed(1)} times this`],
    ['One character', time(result.oneChangeSeconds), ''],
    ['At rest', time(result.restSeconds), ''],
  ];
  byId('benchmark table').replaceChildren(
    html(
      'caption',
      {},
      `${segments.toLocaleString('en')} segments ${chips}, ${duty > 1 ? `1/${duty} duty` : 'static'}`,
    ),
    ...rows.map(([name, ...cells]) =>
      html('tr', {}, html('th', {}, name), ...cells.map((cell) => html('td', {}, cell))),
    ),
  );
}
