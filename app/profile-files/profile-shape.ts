import { z } from 'zod';
import { identifier, keyed } from '../files/schema-parts.ts';
import { panelShape } from '../profiles/profile.ts';
import { recipeSchema } from '../steps/list.ts';

export const profileShape = keyed({ ...panelShape.shape, recipes: z.record(identifier, recipeSchema) });
