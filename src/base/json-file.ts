import { type JSONPath, type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import type { core, ZodType } from 'zod';
import { listChoices } from './names.js';
import { printable, quote } from './printable.js';
import { decodeText, fileError } from './text-file.js';

const DEEPEST_NESTING = 32;

/** The format version of a kind of file that has had only one. */
export const FORMAT_VERSION = 1;

/**
 * Reads one of our JSON files against its schema. They are written by hand, so comments and trailing commas are
 * allowed, a repeated key is refused, and every error gives the line and the field.
 */
export function readJsonFile<Value>(
  source: string,
  content: string | Uint8Array,
  schema: ZodType<Value>,
  newestVersion: number = FORMAT_VERSION,
): Value {
  const text = decodeText(source, content);
  const value = parse(source, text);
  const version = valueAt(value, ['version']);
  if (typeof version === 'number' && version > newestVersion) {
    throw fileError(
      source,
      `format version ${version} is newer than this segwave reads (${newestVersion}); upgrade segwave`,
    );
  }
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issue = clearest(result.error.issues);
  const path = issue.path as JSONPath;
  const line = lineOf(text, issue.code === 'unrecognized_keys' ? [...path, issue.keys[0]] : path);
  const field = path.length > 0 ? `, ${fieldName(path)}` : '';
  throw fileError(`${source}, line ${line}${field}`, describe(issue, valueAt(value, path)));
}

/** A path as people write it: `cells[2].a`. */
export function fieldName(path: readonly PropertyKey[]): string {
  return path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`))
    .join('')
    .replace(/^\./, '');
}

type Container = unknown[] | Record<string, unknown>;

function parse(source: string, text: string): unknown {
  const root: unknown[] = [];
  const open: Container[] = [root];
  let key = '';
  const refuse = (line: number, problem: string): never => {
    throw fileError(`${source}, line ${line + 1}`, problem);
  };
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (container: Container, line: number): void => {
    add(container);
    if (open.push(container) > DEEPEST_NESTING) refuse(line, 'the brackets nest too deeply');
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin({}, line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty: (name, _offset, _length, line) => {
        if (name === '__proto__') refuse(line, '"__proto__" cannot be used as a name');
        if (Object.hasOwn(open[open.length - 1], name)) refuse(line, `${quote(name)} is given twice`);
        key = name;
      },
      onError: (code, offset, length, line, column) => {
        const found =
          offset < text.length
            ? `${quote(text.slice(offset, offset + length))} in column ${column + 1}`
            : 'the end of the file';
        refuse(line, `not valid JSON: ${syntaxProblem(code)} at ${found}`);
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}

function syntaxProblem(code: ParseErrorCode): string {
  return printParseErrorCode(code)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
}

function valueAt(root: unknown, path: JSONPath): unknown {
  return path.reduce((value: unknown, step) => (value as Record<string, unknown> | undefined)?.[step], root);
}

/** The line of the field, or of as much of its path as the file has. */
function lineOf(text: string, path: JSONPath): number {
  let best = { depth: -1, line: 0 };
  const note = (here: JSONPath, line: number): void => {
    if (here.length > best.depth && here.every((step, depth) => step === path[depth]))
      best = { depth: here.length, line };
  };
  const onValue = (_offset: number, _length: number, line: number, _column: number, here: () => JSONPath): void =>
    note(here(), line);
  visit(text, {
    onObjectBegin: onValue,
    onArrayBegin: onValue,
    onLiteralValue: (_value, ...place) => onValue(...place),
  });
  return best.line + 1;
}

/** A misspelt key explains the missing one, and the union member that got furthest explains the union. */
function clearest(issues: readonly core.$ZodIssue[]): core.$ZodIssue {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue.code !== 'invalid_union') return issue;
  const fitting = issue.errors
    .map(clearest)
    .filter(({ code, path }) => path.length > 0 || (code !== 'invalid_type' && code !== 'invalid_value'));
  const [furthest] = fitting.sort((a, b) => b.path.length - a.path.length);
  return furthest ? { ...furthest, path: [...issue.path, ...furthest.path] } : issue;
}

function describe(issue: core.$ZodIssue, value: unknown): string {
  if (issue.code === 'unrecognized_keys') return `unknown field ${listChoices(issue.keys.map(quote), 'and')}`;
  if (value === undefined) return 'this field is missing';
  if (issue.code === 'invalid_value')
    return `${quote(value)} is not allowed; choose ${listChoices(issue.values.map(String))}`;
  const message = issue.message.replace(/^Invalid input: |, received \w+$/g, '');
  return `${printable(message[0].toLowerCase() + message.slice(1))} (found ${quote(value)})`;
}
