/** The part of JSON Schema that station.yaml's description uses. */
export interface Schema {
  type?: string;
  description?: string;
  default?: unknown;
  const?: string;
  enum?: string[];
  format?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  propertyNames?: Schema;
  items?: Schema;
  oneOf?: Schema[];
}

export type Bag = Record<string, unknown>;

export const entriesSchemaOf = ({ additionalProperties }: Schema): Schema | undefined =>
  typeof additionalProperties === 'object' ? additionalProperties : undefined;

/** The key and value that tell one alternative from the others, such as `kind: fixed`. */
export function tagOf({ properties = {} }: Schema): [string, string] {
  const [key = '', tag] = Object.entries(properties).find(([, property]) => property.const !== undefined) ?? [];
  return [key, tag?.const ?? ''];
}

/** The alternative that a value is. One whose tag is optional is the default. */
export const variantOf = ({ oneOf }: Schema, value: Bag): Schema | undefined =>
  oneOf?.find((one) => {
    const [key, tag] = tagOf(one);
    return (value[key] ?? (one.required?.includes(key) ? undefined : tag)) === tag;
  });

/** What a newly added part starts as. */
export function blankOf(schema: Schema): unknown {
  const [first] = schema.oneOf ?? [];
  if (first) return Object.fromEntries([tagOf(first)]);
  return schema.type === 'object' ? {} : schema.type === 'array' ? [] : (schema.enum?.[0] ?? '');
}

export function withEntry(bag: unknown, key: string, value: unknown): Bag {
  const entries = Object.entries({ ...(bag as Bag | undefined), [key]: value });
  return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined));
}
