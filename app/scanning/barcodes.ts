// The station's own barcodes. Letters and digits only, as those survive the most keyboard layouts.
import { BUILT_IN_DEFECTS } from '../inspection/defects.ts';
import { DISPOSITIONS } from '../inspection/disposition.ts';
import { cleanLabel } from '../labels/clean.ts';

export const ACTIONS = [
  'pass',
  'fail',
  'abort',
  'sign-out',
  'end-job',
  'new-carton',
  'cancel',
  'reprint',
  'undo',
  'enter',
] as const;
export const REASONS = ['reseated', 'repaired', 'station-fixed', 'audit'] as const;
export const DIGIT_KEYS = ['1', '2', '3', '4', '5', '6', '7', '8', '9', '0'] as const;

export const COMMANDS = [...ACTIONS, ...BUILT_IN_DEFECTS, ...DISPOSITIONS, ...REASONS, ...DIGIT_KEYS] as const;
export type Command = (typeof COMMANDS)[number];

export const commandBarcode = (command: Command): string => `CMD${cleanLabel(command)}`;
export const harnessBarcode = (model: string): string => `HARNESS${cleanLabel(model)}`;
export const slotBarcode = (slot: number): string => `CMDSLOT${slot}`;
export const quantityBarcode = (quantity: number): string => `QTY${quantity}`;

// These take cleaned text.
export const commandIn = (id: string): Command | undefined =>
  COMMANDS.find((command) => commandBarcode(command) === id);
export const quantityIn = (id: string): number | undefined =>
  /^QTY[1-9]\d{0,6}$/.test(id) ? Number(id.slice(3)) : undefined;
export const slotIn = (id: string): number | undefined =>
  /^CMDSLOT[1-9]\d?$/.test(id) ? Number(id.slice(7)) : undefined;
export const isReserved = (id: string): boolean => /^(CMD|HARNESS|QTY\d+$)/.test(id);

export const isOneOf = <Option extends string>(options: readonly Option[], text: string): text is Option =>
  options.some((option) => option === text);
