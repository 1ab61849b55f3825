// A request's body, as the plant's MES wants it. Values enter as data, after parsing, so no text can change its shape.
import { valueAt } from '../files/as-typed.ts';

const PLACEHOLDER = /\{\{\s*([\w.-]+)\s*\}\}/g;
const WHOLE = new RegExp(`^${PLACEHOLDER.source}$`);
/** As other tools write one. */
const OTHER_STYLE = /\$?\{([A-Za-z][\w.-]*)\}/g;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function mapTexts(node: unknown, change: (text: string, key: string) => unknown, key = ''): unknown {
  if (typeof node === 'string') return change(node, key);
  if (Array.isArray(node)) return node.map((item) => mapTexts(item, change, key));
  if (!isObject(node)) return node;
  return Object.fromEntries(Object.entries(node).map(([name, value]) => [name, mapTexts(value, change, name)]));
}

/** One that is given as JSON text may have placeholders outside its quotes. Throws if it is no JSON. */
function parsed(template: unknown): unknown {
  if (typeof template !== 'string') return template;
  const quoted = template.replace(/"(?:[^"\\]|\\.)*"|\{\{\s*[\w.-]+\s*\}\}/g, (part) =>
    part[0] === '"' ? part : `"${part}"`,
  );
  return JSON.parse(quoted);
}

/** A placeholder that stands alone keeps its value's type. Among other text, it becomes text. */
export function fillTemplate(template: unknown, values: object): unknown {
  const valueOf = (path: string) => valueAt(values, path.split('.')) ?? null;
  const textOf = (value: unknown) => (isObject(value) ? JSON.stringify(value) : String(value ?? ''));
  return mapTexts(parsed(template), (text) => {
    const [, alone] = WHOLE.exec(text) ?? [];
    return alone ? valueOf(alone) : text.replace(PLACEHOLDER, (_whole, path: string) => textOf(valueOf(path)));
  });
}

export function placeholdersIn(template: unknown): string[] {
  return [...JSON.stringify(template).matchAll(PLACEHOLDER)].map(([, path = '']) => path);
}

/** YAML reads a placeholder without quotes as a map with a map for its key. */
const hasBarePlaceholder = (node: unknown): boolean =>
  isObject(node) && Object.entries(node).some(([key, value]) => key.startsWith('{') || hasBarePlaceholder(value));

export function templateProblem(template: unknown, allowed: readonly string[]): string | undefined {
  let body: unknown;
  try {
    body = parsed(template);
  } catch {
    return 'This text is not JSON. Give the body as YAML, or as JSON with "{{serial}}" and the like in it';
  }
  if (!isObject(body)) return 'Give an object or a list';
  if (hasBarePlaceholder(body)) return 'Put each placeholder in quotes, and only in a value: "{{serial}}"';
  const problems: string[] = [];
  mapTexts(body, (text, key) => {
    const rest = text.replace(PLACEHOLDER, '');
    const [, other] = [...rest.matchAll(OTHER_STYLE)][0] ?? [];
    if (other) problems.push(`Write {{${other}}}, with two braces on each side`);
    else if (/\{\{|\}\}/.test(rest)) problems.push(`"${text}" has a broken placeholder. Write one as {{serial}}`);
    if (/password|passwd|pwd|token|secret|(api|app|access)[-_]?key/i.test(key) && rest === text)
      problems.push(`Keep the ${key} out of this file. Put it in secrets/http-token, and write "{{token}}" here`);
  });
  const paths = placeholdersIn(body);
  const unknown = paths.find(
    (path) => !allowed.some((name) => name === path || (name.endsWith('.*') && path.startsWith(name.slice(0, -1)))),
  );
  if (unknown) problems.push(`There is no {{${unknown}}}. Allowed: ${allowed.join(', ')}`);
  if (!paths.includes('serial')) problems.push('The body must name the panel. Put {{serial}} in it');
  return problems[0];
}
