import { en } from './en/index.ts';
import { fill, type Params } from './format.ts';

export type TextKey = Exclude<keyof typeof en, '__proto__'>;
export type Catalogue = Record<TextKey, string>;
export type { Params };

/** Text that is stored and sent as a key, so that each reader gets it in their own language. */
export interface Message {
  key: TextKey;
  params?: Params;
}

export const english = ({ key, params }: Message): string => fill(en[key] ?? key, params);

export const message = (key: TextKey, params?: Params): Message => (params ? { key, params } : { key });
