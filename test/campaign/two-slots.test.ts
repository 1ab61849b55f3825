import { it } from 'vitest';
import { MODELS } from '../support/datasheets.ts';
import { campaignBesideAnother } from './campaign.ts';

it.each(MODELS)('%s survives mishaps in one slot, which the other never notices', campaignBesideAnother);
