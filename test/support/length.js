/** `npm run test:long` sets this. Without it, each campaign runs a seeded sample. */
export const LONG = process.env.LONG_TESTS === '1';
