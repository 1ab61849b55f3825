import { entryOf } from '../files/schema-parts.ts';
import type { Remark } from '../files/yaml-file.ts';
import type { Profile } from '../profiles/profile.ts';
import { ownChecksIn } from '../steps/list.ts';
import { isFitted, type StationConfig } from './station-config.ts';

/** A warning, and no mistake, as a plant may share one profile among stations that lack the part. */
export function ownCheckSlips(config: StationConfig, profiles: readonly Profile[]): Remark[] {
  const fitted = profiles.filter((profile) => isFitted(config.fixture, profile));
  return fitted.flatMap((profile) => {
    const wanted = ownChecksIn([profile]);
    return (['instruments', 'programs'] as const).flatMap((key) =>
      wanted[key]
        .filter((name) => !entryOf<object>(config[key] ?? {}, name))
        .map((name) => ({
          path: [key],
          message: `A recipe of ${profile.model} needs "${name}" here, and is refused without it`,
        })),
    );
  });
}
