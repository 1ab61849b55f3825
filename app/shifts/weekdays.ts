// Apart from the shifts' schema, so that the reports' thread starts without loading zod.
export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
