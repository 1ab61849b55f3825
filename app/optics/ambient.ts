import type { Profile } from '../profiles/profile.ts';

export const AMBIENT = {
  temperature: { measurement: 'ambient-temperature', unit: '°C', range: 'ambientC' },
  humidity: { measurement: 'ambient-humidity', unit: '%', range: 'humidityPercent' },
} as const;

/** Whether a run's readings so far show the room to be outside the sheet's conditions. */
export const isRoomOutside = ({ conditions }: Profile, values: Record<string, number | null>): boolean =>
  Object.values(AMBIENT).some(({ measurement, range }) => {
    const [value, { min = -Infinity, max = Infinity } = {}] = [values[measurement], conditions?.[range]];
    return typeof value === 'number' && (value < min || value > max);
  });
