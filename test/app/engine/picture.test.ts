import { expect, it } from 'vitest';
import { StationFault } from '../../../app/text/errors.ts';
import { openRig } from '../../support/rig.ts';

const [GOOD, BAD] = [{ kind: 'pass' }, { kind: 'defect', defect: 'mura' }];

it.each([
  [GOOD, false, 'pass'],
  [BAD, false, 'fail'],
  [GOOD, true, 'error'],
  [BAD, true, 'error'],
])('after the answer %j, with the last pattern covered: %s, the run is a %s', async (answer, covered, outcome) => {
  const rig = await openRig();
  rig.answer = () => answer;
  rig.confirmPicture = () => covered && Promise.reject(new StationFault('fault.picture-lost'));
  expect((await rig.run([{ type: 'visual', patterns: ['grey'] }])).outcome).toBe(outcome);
});
