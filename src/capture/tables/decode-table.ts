import type { Warning } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { quote } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import type { SeenTransfer } from '../../bus/decoding/seen-transfer.js';
import type { ByteSource } from '../bytes.js';
import { CaptureDecoder } from '../capture-decoder.js';
import { EXPORT_ADVICE } from '../formats/foreign.js';
import { parseText } from '../formats/text.js';
import type { KnownBus } from '../known-buses.js';
import type { CaptureEnd } from '../samples.js';
import type { CaptureOptions, ChosenChannel, DecodedCapture } from '../types.js';
import type { AnalyserRows } from './analyser-rows.js';
import { TableParser } from './table-parser.js';

const UNFRAMED = {
  code: 'assumed-framing',
  message: 'the table does not say where transfers begin, so they are parted by the gaps between its bytes',
};
const EIGHT_BITS = {
  code: 'assumed-address',
  message: "the table's addresses may have 7 bits or 8; they are read as 8, with the read bit, which gives a display's",
};

/** Reads the table of an I²C or SPI analyser. Of several analysers, it takes the first on which a chip is found. */
export async function decodeTable(
  source: ByteSource,
  buses: readonly KnownBus[],
  options: CaptureOptions & { readonly name: string },
): Promise<DecodedCapture> {
  const { name, onProgress } = options;
  const table = new TableParser(name);
  const end = await parseText(source, table, { sink: {}, onProgress });
  if (table.analysers.size === 0)
    throw fileError(name, `this is the table of a Saleae analyser, with no rows of I²C or SPI; ${EXPORT_ADVICE}`);
  const captures = [...table.analysers.values()].flatMap((rows) => {
    const known = buses.find(({ bus }) => bus.name === rows.bus);
    return known ? decodeRows(rows, known, table.warnings, end, options) : [];
  });
  // An SPI analyser is also what people put on buses that it cannot follow, and those need their edges.
  const capture =
    captures.find(({ fits }) => fits.length > 0) ?? captures.find(({ chip, bus }) => chip || bus !== 'spi');
  if (capture) return capture;
  const [{ named, bus }] = buses;
  const analysers = [...table.analysers.values()].map((rows) => quote(rows.name));
  const subject = `this is the table of a Saleae analyser, ${listChoices(analysers, 'and')}`;
  const cause = named
    ? `the ${named.chip.name} is on ${bus.title}`
    : 'no chip can be told from its bytes; name an I²C or SPI chip with --chip';
  throw fileError(name, `${subject}, and ${cause}; for the edges of any bus: ${EXPORT_ADVICE}`);
}

function decodeRows(
  rows: AnalyserRows,
  known: KnownBus,
  notes: readonly Warning[],
  end: CaptureEnd,
  options: CaptureOptions,
): DecodedCapture {
  const { seven, eight } = rows.addressForms;
  const isDisplay = ({ address }: SeenTransfer): boolean => known.expected.writeAddresses.includes(address);
  const hasDisplay = (shift: number): boolean => {
    for (const transfer of rows.transfers(shift)) if (isDisplay(transfer)) return true;
    return false;
  };
  const assumesEight = !seven && !eight && !hasDisplay(0) && hasDisplay(1);
  const warnings = [...notes, ...(rows.framed ? [] : [UNFRAMED]), ...(assumesEight ? [EIGHT_BITS] : [])];
  const channel: ChosenChannel = { name: rows.name, by: 'name' };
  const decoder = new CaptureDecoder(
    { known, channels: {}, described: { clock: channel, data: channel }, otherSelects: [] },
    { format: 'saleae-csv', names: [], tickNs: 1, warnings },
    options,
  );
  let { endNs } = end;
  for (const transfer of rows.transfers(eight || assumesEight ? 1 : 0)) {
    decoder.addTransfer(transfer);
    endNs = Math.max(endNs, transfer.endNs);
  }
  return { ...decoder.finish({ ...end, endNs }), analyser: rows.name };
}
