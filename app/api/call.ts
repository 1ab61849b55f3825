import { z } from 'zod';
import { labelContext } from '../config/settings.ts';
import { MOST_SLOTS } from '../config/station-config.ts';
import { MAX_SCAN_LENGTH } from '../labels/clean.ts';
import { lookUpId } from '../labels/decode.ts';
import type { Services } from './services.ts';
import type { Role } from '../people/person.ts';

export type Access = 'anyone' | Role;

export interface Call<Args, Result> {
  access: Access;
  /** A screen makes this call by itself, so it does not show that anyone is there. */
  passive?: boolean;
  args: z.ZodType<unknown, Args>;
  handle(services: Services, args: unknown): Result;
}

/** Declares one call: who may make it, its arguments, and what it does. */
export function call<Shape extends z.ZodRawShape, Result>(
  access: Access,
  shape: Shape,
  handle: (services: Services, args: z.output<z.ZodObject<Shape>>) => Result,
): Call<z.input<z.ZodObject<Shape>>, Result> {
  return { access, args: z.strictObject(shape), handle };
}

export const text = z.string().max(400);

/** Counted from 1. */
export const slot = z.int().min(1).max(MOST_SLOTS).optional();

/** Undefined where a call names none. */
export const slotNamed = ({ slots }: Services, number: number | undefined) =>
  number === undefined ? undefined : slots.at(number);

export const passive = <Args, Result>(declared: Call<Args, Result>): Call<Args, Result> => ({
  ...declared,
  passive: true,
});

/** A field that a label may be scanned into. */
export const scanned = z.string().max(MAX_SCAN_LENGTH);

export const idIn = ({ settings, clock, router }: Services, raw: string): string =>
  lookUpId(raw, { ...labelContext(settings(), clock.wallMs()), recordedAs: (id) => router.parts.store.recordedAs(id) });

export const whoIs = ({ attendance }: Services): string => attendance.require('operator').name;
