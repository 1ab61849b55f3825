export const CHANNELS = { call: 'station:call', follow: 'station:follow', change: 'station:change' } as const;
