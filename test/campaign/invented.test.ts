import { it } from 'vitest';
import { INVENTED } from '../support/invented.ts';
import { campaignOnDefaultBench } from './campaign.ts';

it.each(INVENTED)('the invented %s survives every mishap at every hardware call', campaignOnDefaultBench);
