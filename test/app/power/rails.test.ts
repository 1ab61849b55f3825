import { describe, expect, it } from 'vitest';
import { railDemands, railEmergency, RailEndurance, supplySetting } from '../../../app/power/rails.ts';
import { PanelFault } from '../../../app/text/errors.ts';
import { actualPwmHz, prescaleFor } from '../../../native/drivers/pca9685.ts';
import { LED_MODULE, OPEN_CELL, profileOf } from '../../support/rig.ts';

const demandsOf = (model, change = undefined) => railDemands(profileOf(model, change));
const blameOf = (fault) => fault && `${fault instanceof PanelFault ? 'panel' : 'station'}: ${fault.reason.key}`;
const DEMAND = {
  ...{ rail: 'vcc', volts: { min: 10.8, typ: 12, max: 13.2 } },
  ...{ tripA: 3, loadA: 0.8, contactA: 0.01, floorV: 10.2, dipMs: 10 },
};

describe('what a panel asks of its rails', () => {
  it('is Vcc alone for an open cell, which may dip to 85 % for 10 ms', () => {
    expect(demandsOf(OPEN_CELL)).toMatchObject([
      { rail: 'vcc', tripA: 3, loadA: 0.7, contactA: 0.01, floorV: expect.closeTo(10.2), dipMs: 10 },
    ]);
  });

  it('is VBL too for a converter, which may not dip', () => {
    expect(demandsOf(LED_MODULE)).toMatchObject([
      { rail: 'vcc', tripA: 3.5, loadA: 2.907 },
      { rail: 'vbl', tripA: 3.9, loadA: 1.9, contactA: 0.01, floorV: expect.closeTo(20.4), dipMs: 0 },
    ]);
  });

  it('comes only from the limits on that rail’s own current', () => {
    const others = {
      'peak-icc-white': { max: 9 },
      'peak-backlight-current': { max: 9 },
      'backlight-current-2': { max: 9 },
    };
    const demands = demandsOf(LED_MODULE, ({ limits }) => Object.assign(limits, others));
    expect(demands.map(({ loadA }) => loadA)).toEqual([2.907, 1.9]);
  });

  it('is the trip current where the sheet gives no maximum', () => {
    expect(demandsOf(OPEN_CELL, (profile) => (profile.limits = { 'icc-black': { typ: 0.4 } }))[0].loadA).toBe(3);
  });

  it.each([
    [{ min: 0.02, typ: 0.05 }, 0.002],
    [{ min: 0, typ: 0.05 }, 0.005],
    [{ max: 0.05 }, 0.01],
    [{ max: 0.01 }, 0.002],
    [{ min: -1, typ: 0.05 }, 0.005],
  ])('takes a tenth of a small current, %j, for contact', (limit, amps) => {
    expect(demandsOf(OPEN_CELL, ({ limits }) => (limits['icc-black'] = limit))[0].contactA).toBeCloseTo(amps, 6);
  });

  it('has collapsed below its own dip, or else the logic’s', () => {
    expect(demandsOf(LED_MODULE, ({ vcc }) => (vcc.dip.fraction = 0.5)).map(({ floorV }) => floorV)).toEqual([6, 12]);
  });

  it('limits the supply a tenth above the trip, and protects at the sheet’s maximum', () => {
    expect(supplySetting(DEMAND)).toEqual({ volts: 12, limitA: expect.closeTo(3.3), protectV: 13.2 });
  });
});

describe('a rail', () => {
  it.each([
    [12, 3, undefined],
    [12, 3.01, 'panel: panel.short'],
    [10.2, 0.81, undefined],
    [10.19, 0.81, 'panel: panel.short'],
    [10.19, 0.8, 'station: fault.rail'],
    [13.2, 0.4, undefined],
    [13.21, 0.4, 'station: fault.rail'],
    [NaN, 0.4, 'station: fault.rail'],
  ])('at %d V and %d A is judged at once', (volts, amps, blame) => {
    expect(blameOf(railEmergency(DEMAND, { volts, amps }))).toBe(blame);
  });

  it('is named in an emergency, with its reading', () => {
    const paramsAt = (rail, volts, amps) => railEmergency({ ...DEMAND, rail }, { volts, amps }).reason.params;
    expect(paramsAt('vcc', 12, 3.456)).toEqual({ rail: 'Vcc', amps: '3.46' });
    expect(paramsAt('vbl', 5, 0.1)).toEqual({ rail: 'VBL', volts: '5.00', min: 10.8, max: 13.2 });
  });

  it.each([
    ['a quarter above its load for ever', undefined, [100, 1, 12], [9000, 1, 12]],
    ['more for 200 ms', undefined, [100, 1.01, 12], [300, 1.01, 12]],
    ['more for longer', 'panel: panel.overload', [100, 1.01], [200, 1.01], [301, 1.01]],
    ['more twice, with a rest between', undefined, [100, 1.01], [200, 0.5], [301, 1.01]],
    ['its minimum voltage for ever', undefined, [100, 0.4, 10.8], [9000, 0.4, 10.8]],
    ['a dip of 10 ms', undefined, [100, 0.4, 10.7], [110, 0.4, 10.7]],
    ['a longer dip', 'station: fault.rail', [100, 0.4, 10.7], [105, 0.4, 10.7], [111, 0.4, 10.7]],
    [
      'a longer dip that was not read throughout',
      'station: fault.rail',
      [100, 0.4, 10.7],
      [105, 0.4],
      [111, 0.4, 10.7],
    ],
    ['two dips', undefined, [100, 0.4, 10.7], [105, 0.4, 12], [111, 0.4, 10.7]],
  ])('is judged over time: %s', (_name, blame, ...readings) => {
    const endurance = new RailEndurance(DEMAND);
    const found = readings.map(([now, amps, volts]) => blameOf(endurance.judge(now, amps, volts)));
    expect(found).toEqual([...Array(readings.length - 1).fill(undefined), blame]);
  });

  it('has lost contact after 200 ms on end below 10 mA', () => {
    const endurance = new RailEndurance(DEMAND);
    const at = (now, amps) => [blameOf(endurance.judgeContact(now, amps)), endurance.idle];
    expect([at(100, 0), at(200, 0.01), at(300, 0.009), at(499, 0), at(500, 0)]).toEqual([
      [undefined, true],
      [undefined, false],
      [undefined, true],
      [undefined, true],
      ['panel: panel.no-contact', true],
    ]);
  });
});

describe('the PCA9685’s prescaler', () => {
  it('is as its sheet works it out: 0x1E for 200 Hz, and 0x03 to 0xFF at the ends', () => {
    expect([200, 5000, 10].map((hz) => prescaleFor(hz, 25e6))).toEqual([0x1e, 0x03, 0xff]);
  });

  it('gives 24 Hz to 1526 Hz', () => {
    expect([10, 5000].map((hz) => Math.round(actualPwmHz(hz, 25e6)))).toEqual([24, 1526]);
  });
});
