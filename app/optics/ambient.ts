import type { Profile } from '../profiles/profile.ts';

export const AMBIENT = {
  temperature: { measurement: 'ambient-temperature', unit: '°C', range: 'ambientC' },
  humidity: { measurement: 'ambient-humidity', unit: '%', range: 'humidityPercent' },
} as const;

export type AmbientQuantity = keyof typeof AMBIENT;

/** How far a reading lies above the sheet's range, or with a minus sign below it. */
export function excessOf({ conditions }: Profile, quantity: AmbientQuantity, value: number): number {
  const { min = -Infinity, max = Infinity } = conditions?.[AMBIENT[quantity].range] ?? {};
  return value - Math.min(max, Math.max(min, value));
}

/** Whether a run's readings so far show the room to be outside the sheet's conditions. */
export const isRoomOutside = (profile: Profile, values: Record<string, number | null>): boolean =>
  (Object.keys(AMBIENT) as AmbientQuantity[]).some((quantity) => {
    const value = values[AMBIENT[quantity].measurement];
    return typeof value === 'number' && excessOf(profile, quantity, value) !== 0;
  });
