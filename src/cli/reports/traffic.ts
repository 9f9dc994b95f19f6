import { withCommas } from '../../base/printable.js';
import { formatTransfer } from '../../bus/format.js';
import { busOf } from '../../bus/list.js';
import { hexByte } from '../../bus/transfer.js';
import type { DecodedCapture } from '../../capture/types.js';
import { headedTable } from '../../render/formats/table.js';
import type { TerminalStyle } from '../../render/formats/terminal.js';

/** Other devices on a bus may be sent whole pages of memory. */
const LONGEST_EXAMPLE = 60;

/** What it takes to write or correct a chip file. */
export function trafficLines(capture: DecodedCapture, style: TerminalStyle): string[] {
  const { traffic } = capture;
  const hasAddresses = busOf(capture).addressClocks > 0;
  const hasDd = capture.bus === undefined;
  const row = (address: string, counts: string[], dd: string, bits: string): string[] => [
    ...(hasAddresses ? [address] : []),
    ...counts,
    ...(hasDd ? [dd] : []),
    bits,
  ];
  const rows = traffic.flatMap(({ address, bitCount, count, dd, examples }) =>
    examples.map((example, index) => {
      const { data, bits = data } = formatTransfer(example);
      const shown = hasDd || bits.length <= LONGEST_EXAMPLE ? bits : `${bits.slice(0, LONGEST_EXAMPLE)}…`;
      if (index > 0) return row('', ['', ''], dd[index], shown);
      return row(`${hexByte(address)}H`, [String(bitCount), withCommas(count)], dd[index] ?? '', shown);
    }),
  );
  return ['', ...headedTable(style, [row('Address', ['Bits', 'Count'], 'DD?', 'First such transfer'), ...rows])];
}
