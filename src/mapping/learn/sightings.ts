import Papa from 'papaparse';
import { checkFields, checkShape } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { isText } from '../../base/kinds.js';
import { printable, quote, withCommas } from '../../base/printable.js';
import { parseQuantity } from '../../base/quantity.js';
import { decodeText, fileError, isFiller } from '../../base/text-file.js';

/** What the glass showed at one moment. */
export interface Sighting {
  /** In the capture's own time. */
  readonly timeS: number;
  /** A character for each cell, with `.` and `:` where they were lit. A space is a dark cell, and `?` one not seen. */
  readonly text: string;
}

/** Sightings with the means to name them in messages. */
export interface Sightings {
  readonly source: string;
  /** `place` is `line 3` or `row 2`. */
  readonly rows: readonly (Sighting & { readonly place: string })[];
}

const MOST_ROWS = 2000;
const TIME_HEADING = /^(?:time|t|seconds?)(?:[ _]*[[(]? ?(s|ms|us|µs|ns) ?[\])]?)?$/i;
const TEXT_HEADING = /^(?:text|saw|shown)$/i;
const EXPECTED = 'rows of time_s,text such as 1.5,"12.3"';

/** Takes a list of sightings, or the content of a CSV file of them. */
export function sightingsOf(saw: readonly Sighting[] | string | Uint8Array, source: string): Sightings {
  const rows = typeof saw === 'string' || saw instanceof Uint8Array ? readCsv(saw, source) : checkList(saw);
  if (rows.length === 0) throw fileError(source, `there are no rows; expected ${EXPECTED}`);
  if (rows.length > MOST_ROWS)
    throw new SegwaveError('over-limit', `${printable(source)}: there may be ${withCommas(MOST_ROWS)} rows at most`);
  return { source, rows };
}

function checkList(saw: readonly Sighting[]): Sightings['rows'] {
  checkShape('what was seen', saw, Array.isArray(saw), "a list of { timeS, text } or a CSV file's content");
  return Array.from(saw, (row, index) => {
    const place = `row ${index + 1}`;
    checkFields(place, row, '{ timeS, text }', { timeS: Number.isFinite, text: isText });
    return { timeS: row.timeS, text: row.text, place };
  });
}

interface Columns {
  readonly delimiter: string;
  /** The index of the first line after the heading. */
  readonly firstLine: number;
  readonly count: number;
  readonly time: number;
  readonly text: number;
  readonly unit: string;
  /** Whether a space follows each delimiter, and so is no dark cell. */
  readonly isSpaced: boolean;
}

function readCsv(content: string | Uint8Array, source: string): Sightings['rows'] {
  const lines = decodeText(source, content).split(/\r\n?|\n/);
  const columns = findColumns(lines);
  return lines.flatMap((line, index) => {
    if (index < columns.firstLine || isSkipped(line)) return [];
    const place = `line ${index + 1}`;
    const refuse = (problem: string): never => {
      throw fileError(`${source}, ${place}`, problem);
    };
    const fields = split(line, columns.delimiter) ?? refuse('a quotation mark is out of place');
    if (fields.length <= Math.max(columns.time, columns.text)) refuse(`expected ${EXPECTED}, not ${quote(line)}`);
    if (fields.slice(columns.count).some((field) => field.trim() !== ''))
      refuse(`there are more than ${columns.count} columns; write decimals with a point, or put the value in quotes`);
    const time = fields[columns.time];
    const timeS = secondsOf(time, columns.unit) ?? refuse(`${quote(time)} is no time such as 1.5 or 250ms`);
    const isSpaced = columns.isSpaced && !line.includes('"');
    return { timeS, text: isSpaced ? fields[columns.text].replace(/^ /, '') : fields[columns.text], place };
  });
}

/** A comment has a space after its `#`, unlike a spreadsheet's `#REF!`. */
function isSkipped(line: string): boolean {
  return isFiller(line) || /^\s*#+(\s|$)/.test(line);
}

/** A title may stand above the heading. Without a heading, the columns are the time and the text. */
function findColumns(lines: readonly string[]): Columns {
  const delimiters = ['\t', ';', '|', ','];
  for (const [index, line] of lines.slice(0, 20).entries()) {
    for (const delimiter of delimiters) {
      const fields = split(line, delimiter) ?? [];
      const names = fields.map((field) => field.trim());
      const time = names.findIndex((name) => TIME_HEADING.test(name));
      const text = names.findIndex((name) => TEXT_HEADING.test(name));
      if (time < 0 || text < 0) continue;
      const unit = TIME_HEADING.exec(names[time])?.[1]?.toLowerCase() ?? 's';
      const count = names.map(Boolean).lastIndexOf(true) + 1;
      return { delimiter, firstLine: index + 1, count, time, text, unit, isSpaced: fields[text].startsWith(' ') };
    }
  }
  const first = lines.find((line) => !isSkipped(line)) ?? '';
  const delimiter = delimiters.find((candidate) => first.includes(candidate)) ?? ',';
  return { delimiter, firstLine: 0, count: 2, time: 0, text: 1, unit: 's', isSpaced: false };
}

function split(line: string, delimiter: string): string[] | undefined {
  // People put a space before an opening quote, which CSV does not allow.
  const tidied = line.replace(/^([^"]*[,;|\t]) +"/, '$1"');
  const { data, errors } = Papa.parse<string[]>(tidied, { delimiter, newline: '\n' });
  return errors.length > 0 ? undefined : data[0];
}

function secondsOf(field: string, unit: string): number | undefined {
  const number = field.trim().replace(',', '.').replace('−', '-');
  try {
    return parseQuantity('the time', /[\d.]$/.test(number) ? number + unit : number, 's');
  } catch {
    return undefined;
  }
}
