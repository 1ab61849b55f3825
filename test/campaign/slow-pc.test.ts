import { it } from 'vitest';
import { MODELS } from '../support/datasheets.ts';
import { campaignOnSlowPc } from './campaign.ts';

it.each(MODELS)('%s survives mishaps on slow USB under Windows’ timer', campaignOnSlowPc);
