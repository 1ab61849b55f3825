export const SETUP_STEPS = ['language', 'engineer', 'time', 'scan', 'fixture', 'devices', 'checks', 'panel'] as const;
export type SetupStep = (typeof SETUP_STEPS)[number];
