import { busToVcd, type Content, Display } from 'segwave';

const PAUSE_US = 800_000;
const END_OF_HEADER = '$enddefinitions $end\n';

function tunedTo(text: string, preset: string, ...symbols: string[]): Content {
  return { text, fields: { band: '1', preset }, symbols: ['FM', 'CH', ...symbols] };
}

const SHOWN: readonly Content[] = [
  tunedTo('87.9', '1', 'ST'),
  tunedTo('94.7', '2'),
  tunedTo('101.1', '3', 'ST'),
  tunedTo('106.5', '4', 'ST'),
  { text: '12', symbols: ['CD', 'DISC IN', 'TRACK'] },
];

/** A VCD file of what a driver sends to a car radio's glass as it goes from station to station. */
export async function sampleCapture(panel: string): Promise<string> {
  const display = new Display({ panel });
  let vcd = '';
  for (const [index, content] of SHOWN.entries()) {
    await display.show(content);
    // Each refresh is written from time 0, in microseconds, and is then moved to its own time.
    const [header, changes] = busToVcd([{ chipIndex: 0, transfers: display.transfers[0] }]).split(END_OF_HEADER);
    vcd ||= header + END_OF_HEADER;
    vcd += changes.replaceAll(/^#(\d+)$/gm, (_, timeUs) => `#${Number(timeUs) + index * PAUSE_US}`);
  }
  return `${vcd}#${SHOWN.length * PAUSE_US}\n`;
}
