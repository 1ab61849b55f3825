// The steps that open and close every recipe. Apart from its schema, so that reading records needs no zod.
export const POWER_UP = 'power-up';
export const POWER_DOWN = 'power-down';
