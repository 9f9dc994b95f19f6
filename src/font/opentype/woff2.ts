import { messageOf, SegwaveError } from '../../base/errors.js';
import { Turns } from '../../base/turns.js';
import { checkUnpackedSize, damaged, viewOf } from './sfnt.js';
import { decompressorIn } from './woff2-wasm.js';

const HEADER_BYTES = 48;
const LENGTH_AT = 8;
const TABLE_COUNT_AT = 12;
const UNPACKED_SIZE_AT = 16;
const SPELT_OUT_TAG = 63;
/** `glyf` and `loca` are transformed in version 0, and other tables in any version but 0. */
const OUTLINE_TAG_NUMBERS = [10, 11];

type Decompress = (woff2: Uint8Array) => Promise<Uint8Array | false> | Uint8Array | false;

let decompressor: Promise<Decompress> | undefined;
const turns = new Turns();

/** The TTF or OTF file inside a WOFF2 file. */
export async function unpackWoff2(source: string, bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length < HEADER_BYTES || bytes.length < viewOf(bytes).getUint32(LENGTH_AT))
    throw damaged(source, 'the file is cut short');
  checkUnpackedSize(source, Math.max(viewOf(bytes).getUint32(UNPACKED_SIZE_AT), tableBytes(bytes)));
  decompressor ??= loadDecompressor();
  const decompress = await decompressor;
  // A result is a view of the decoder's memory, which the next call writes over, so calls take turns and copy it.
  const unpacked = await turns
    .take(async () => {
      const view = await decompress(bytes);
      return view === false ? view : view.slice();
    })
    .catch(() => false as const);
  if (!unpacked) throw damaged(source, 'its WOFF2 data do not decompress');
  return unpacked;
}

/** What the table directory says that the tables will take. */
function tableBytes(bytes: Uint8Array): number {
  let at = HEADER_BYTES;
  const nextLength = (): number => {
    let length = 0;
    do length = length * 128 + (bytes[at] & 0x7f);
    while (bytes[at++] & 0x80);
    return length;
  };
  let total = 0;
  for (let left = viewOf(bytes).getUint16(TABLE_COUNT_AT); left > 0 && at < bytes.length; left--) {
    const tagNumber = bytes[at] & 0x3f;
    const isVersion0 = bytes[at] >> 6 === 0;
    at += tagNumber === SPELT_OUT_TAG ? 5 : 1;
    const length = nextLength();
    total += isVersion0 === OUTLINE_TAG_NUMBERS.includes(tagNumber) ? Math.max(length, nextLength()) : length;
  }
  return total;
}

async function loadDecompressor(): Promise<Decompress> {
  try {
    return globalThis.process?.versions?.node ? await nodeDecompressor() : await browserDecompressor();
  } catch (error) {
    throw new SegwaveError(
      'unsupported',
      `cannot load the WOFF2 decoder: ${messageOf(error)}; use a TTF or WOFF file`,
      {
        cause: error,
      },
    );
  }
}

async function nodeDecompressor(): Promise<Decompress> {
  // A name that bundlers do not follow, because this module asks for Node's built-ins.
  const name = ['wawoff2', 'decompress.js'].join('/');
  return (await import(/* @vite-ignore */ name)).default;
}

/** wawoff2 exports nothing outside Node, so its script is bundled as text. */
async function browserDecompressor(): Promise<Decompress> {
  const { default: script } = await import('../../../node_modules/wawoff2/build/decompress_binding.js?raw');
  return decompressorIn(script);
}
