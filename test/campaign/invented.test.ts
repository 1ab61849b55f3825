import { it } from 'vitest';
import { INVENTED } from '../support/invented.ts';
import { campaign } from './campaign.ts';

it.each(INVENTED)('the invented %s survives every mishap at every hardware call', campaign);
