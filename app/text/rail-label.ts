/** A rail's name, as the datasheets print it. */
export const railLabel = (rail: string): string => (rail === 'vcc' ? 'Vcc' : rail.toUpperCase());
