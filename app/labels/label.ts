import type { Message } from '../text/message.ts';
import type { LabelKind, Labels } from './scheme.ts';

/** Whether a plant's one-field barcodes have a data identifier, such as S before a serial. */
export const DATA_IDENTIFIERS = ['sometimes', 'always', 'never'] as const;

/** As much of a profile as its labels need. */
export interface LabelledModel {
  model: string;
  labels: Labels;
}

export interface Label {
  kind: LabelKind | 'model';
  /** The cleaned text. */
  id: string;
  raw: string;
  /** Null where the label fits several models, as a serial does. */
  model: string | null;
  revision: string | null;
  /** The latest candidate. */
  date: string | null;
  dateCandidates: string[];
  line: string | null;
  sequence: string | null;
  fields: Record<string, string>;
  warnings: Message[];
}

export interface LabelContext<Model = LabelledModel> {
  profiles: readonly Model[];
  /** The model under test. Without it, the label may be any model's. */
  profile?: Model;
  /** YYYY-MM-DD in the plant's zone. */
  today: string;
  earliestDate?: string;
  dataIdentifiers?: (typeof DATA_IDENTIFIERS)[number];
  /** What the records know a label as. Asked only of a scan that reads two ways. */
  recordedAs?(id: string): 'carton' | 'panel' | undefined;
}

/** A label that identifies one panel, and so can start a run. */
export const namesOnePanel = ({ kind }: Pick<Label, 'kind'>): boolean => kind === 'serial' || kind === 'customer';

/** What a code with several fields says, each as it was written. */
export interface CodeFields {
  standard: string;
  /** Serials, or whatever else stands in their place. */
  items: string[];
  cartons: string[];
  /** The maker's part numbers. */
  parts: string[];
  others: string[];
  quantity?: number;
}

export const noFields = (standard: string): CodeFields => ({ standard, items: [], cartons: [], parts: [], others: [] });
