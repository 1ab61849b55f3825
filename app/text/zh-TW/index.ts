// Traditional Chinese, in Taiwan’s terms. This translation is model-made, and no native reader has checked it.
import { ageing } from './ageing.ts';
import { auditSteps } from './audit-steps.ts';
import { inspection } from './inspection.ts';
import { lists } from './lists.ts';
import { pictures } from './pictures.ts';
import { reports } from './reports.ts';
import { names } from './names.ts';
import { refusals } from './refusals.ts';
import { runs } from './runs.ts';
import { screens } from './screens.ts';
import { settings } from './settings.ts';
import { setup } from './setup.ts';
import { slots } from './slots.ts';

export const zhTW = {
  // For speed, as in English.
  __proto__: null as never,
  ...refusals,
  ...runs,
  ...names,
  ...screens,
  ...settings,
  ...setup,
  ...lists,
  ...inspection,
  ...reports,
  ...pictures,
  ...auditSteps,
  ...slots,
  ...ageing,
};
