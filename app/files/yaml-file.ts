import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document } from 'yaml';
import type { z } from 'zod';
import { describe, Refusal } from '../text/errors.ts';
import { causeOf, keepDigits, mend } from './as-typed.ts';
import type { Path } from './schema-parts.ts';
import { decodeUnicode } from './unicode.ts';
import { decimalCommas, typingSlips, type Slip } from './yaml-slips.ts';

export const MAX_YAML_BYTES = 1_000_000;

export interface FileProblem {
  file: string;
  line: number;
  path: string;
  message: string;
}

/** Something to say about a value, before its file and line are known. */
export interface Remark {
  path: Path;
  message: string;
}

export const describeProblem = ({ file, line, path, message }: FileProblem): string =>
  `${file}:${line}: ${path && `${path}: `}${message}`;

export function refuseFile(problems: FileProblem[]): Refusal {
  return new Refusal('file.invalid', { problems: problems.map(describeProblem).join('\n') }).with(problems);
}

export function yamlText(file: string, bytes: Uint8Array): string {
  const refuse = (message: string, line = 1) => refuseFile([{ file, line, path: '', message }]);
  if (bytes.length > MAX_YAML_BYTES) throw refuse('The file is larger than 1 MB');
  const text = decodeUnicode(bytes);
  // Text pasted from a web page or a chat brings no-break spaces, which YAML does not take for spaces.
  if (text !== undefined) return text.replace(/\r\n?/g, '\n').replaceAll('\u00A0', ' ');
  const line =
    new TextDecoder()
      .decode(bytes)
      .split('\n')
      .findIndex((row) => row.includes('\uFFFD')) + 1;
  throw refuse('The file is neither UTF-8 nor UTF-16. Save it as UTF-8', line || 1);
}

/** The offset of the deepest part of the path that exists, so that a missing key points at its parent. */
function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of path) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    node = pair ? pair.value : isSeq(node) ? node.items[Number(key)] : undefined;
    const found = pair ? pair.key : node;
    if (!isNode(found)) break;
    offset = found.range?.[0] ?? offset;
  }
  return offset;
}

function explain(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_key') return issue.issues[0]?.message ?? issue.message;
  return issue.message.replace(
    /^Invalid input: expected (\w+), received (undefined|null)$/,
    'Missing: a value of type $1 is needed',
  );
}

function parseWithLines(file: string, text: string) {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const problem = (offset: number, path: Path, message: string): FileProblem => ({
    file,
    line: Math.max(1, lineCounter.linePos(offset).line),
    path: path.join('.'),
    message,
  });
  return { document, problem };
}

/** Gives each remark its line. With none, the text is not parsed. */
export function locate(file: string, text: string, remarks: readonly Remark[]): FileProblem[] {
  if (remarks.length === 0) return [];
  const { document, problem } = parseWithLines(file, text);
  return remarks
    .map(({ path, message }) => problem(offsetOf(document, path), path, message))
    .sort((a, b) => a.line - b.line);
}

/** Checks a file's data. What can mean only one thing, such as a number in quotes, is put right in place. */
export function checkAsTyped<Schema extends z.ZodType>(document: Document, data: unknown, schema: Schema) {
  const sourceAt = (path: Path) => {
    const node = document.getIn(path, true);
    return isScalar(node) ? node.source : undefined;
  };
  keepDigits(data, sourceAt);
  const mended = new Set<string>();
  for (;;) {
    const result = schema.safeParse(data, { jitless: true });
    if (result.success || !mend(data, result.error.issues, sourceAt, mended)) return result;
  }
}

/** Parses and checks a YAML file. The refusal lists every mistake with its line. */
export function parseYaml<Schema extends z.ZodType>(file: string, text: string, schema: Schema): z.output<Schema> {
  const { document, problem } = parseWithLines(file, text);
  const placed = (slips: Slip[]) => slips.map(({ offset, message }) => problem(offset, [], message));
  const refuse = (problems: FileProblem[]) => refuseFile(problems.sort((a, b) => a.line - b.line));
  if (document.errors.length > 0) {
    // One such slip makes the parser complain of the lines around it, too.
    const slips = typingSlips(text);
    throw refuse(
      placed(slips.length > 0 ? slips : document.errors.map(({ pos, message }) => ({ offset: pos[0], message }))),
    );
  }

  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: 1000 }) ?? {};
  } catch (error) {
    throw refuse([problem(0, [], describe(error))]);
  }
  const commas = decimalCommas(document, text);
  if (commas.length > 0) throw refuse(placed(commas));
  const result = checkAsTyped(document, data, schema);
  if (result.success) return result.data;
  const problems = result.error.issues.map((issue) => {
    const place = issue.code === 'unrecognized_keys' ? [...issue.path, ...issue.keys.slice(0, 1)] : issue.path;
    return problem(offsetOf(document, place), issue.path, causeOf(issue, data) ?? explain(issue));
  });
  throw refuse([...placed(typingSlips(text)), ...problems]);
}
