import { describe, expect, it } from 'vitest';
import { labelContext } from '../../app/config/settings.ts';
import { decodeLabel } from '../../app/labels/decode.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { requireFit } from '../../native/fixture/fit.ts';
import { fixtureFor } from '../../native/sim/default-fixture.ts';
import { faultsFor } from '../../native/sim/faults.ts';
import { layOutTiming } from '../../renderer/run/timing-layout.ts';
import { edgesOf, NOW, openBench } from '../support/bench.ts';
import { brokenRules, CUSTOMER, SERIAL } from '../support/datasheets.ts';
import { FIXED_FIXTURE, USB_FIXTURE } from '../support/fixtures.ts';
import { GLASS, inventedProfile, NOTEBOOK, plantProfile } from '../support/folders.ts';
import { brokenInvented, INVENTED, INVENTED_FILES, inventedSerial } from '../support/invented.ts';
import { endOf } from '../support/rig.ts';
import { measurementsOf } from '../support/run-records.ts';

const open = (config = {}, files = {}) => openBench({ config, files: { ...INVENTED_FILES, ...files } });
const changed = (model, change) => open({}, plantProfile(model, change, inventedProfile));
const testOn = (bench, model, request = {}) => bench.test(model, { serial: inventedSerial(model), ...request });

describe.each(INVENTED)('the invented %s', (model) => {
  it('passes back to back with a shipped model, by its own sequence, with no warning', async () => {
    const bench = await open();
    expect(bench.station.settings.warnings).toEqual([]);
    for (let seed = 0; seed < 6; seed++) {
      const { run, trace, violations } = await testOn(bench, model, { serial: inventedSerial(model, seed), seed });
      expect([endOf(run), violations, brokenInvented(model, trace)]).toEqual(['pass', [], []]);
    }
    const { run, trace } = await bench.test('S500DJ2-KS5');
    expect([run.outcome, brokenRules('S500DJ2-KS5', trace)]).toEqual(['pass', []]);
  });

  it('passes with no fault that it can have, and comes down in order from each', async () => {
    const bench = await open();
    const profile = findProfile(bench.station.settings.profiles, model);
    // The first three are mended or unseen on these patterns, and the last stops the station.
    const faults = faultsFor(profile).filter(
      (fault) => !['loose-harness', 'left-seated', 'mura', 'stuck-switch'].includes(fault),
    );
    for (const [index, fault] of faults.entries()) {
      const { run, trace, violations } = await testOn(bench, model, { serial: inventedSerial(model, index), fault });
      expect([
        fault,
        run.outcome === 'pass',
        violations,
        brokenInvented(model, trace, { orderOnly: /short/.test(fault) }),
      ]).toEqual([fault, false, [], []]);
    }
  });

  it('is drawn from its own sequence, live and from the records', async () => {
    const bench = await open();
    const { run } = await testOn(bench, model);
    await bench.call('bench.act-as', { role: 'operator' });
    const { figure, steps } = await bench.call('run.read', { id: run.id });
    expect(bench.state().run.figure).toEqual(figure);
    const { traces, spans } = layOutTiming(
      steps.at(-1).attachments.edges,
      steps.flatMap(({ measurements }) => measurements),
      figure,
    );
    expect([
      traces.map(({ signal }) => signal).join(' '),
      spans
        .map(({ name }) => name)
        .sort()
        .join(' '),
    ]).toEqual(
      model === GLASS
        ? ['dvdd avdd vgl vgh video backlight', 't1 t2 t3 t4 t5 t6 t7 t8']
        : ['vcc video vled pwm backlight', 't2 t3 t5 t6 tC tD tF'],
    );
  });
});

describe('the notebook panel', () => {
  it('has PWM in its range, and no ERR to read', async () => {
    const bench = await open();
    const seen = new Set();
    const { finished } = await bench.start(NOTEBOOK, { serial: inventedSerial(NOTEBOOK) });
    bench.sim.onTrace = ({ signal, on }) => signal === 'backlight' && on && seen.add(bench.sim.connector.panel.pwm.hz);
    const measured = measurementsOf(await finished);
    expect([[...seen], measured['backlight-error'], measured.vled.value]).toEqual([
      [12_500],
      undefined,
      expect.closeTo(12, 1),
    ]);
    expect(measured['icc-white']).toMatchObject({ min: null, max: null, outcome: 'pass' });
  });

  it('needs no ERR input on the fixture, as a converter that has the pin does', async () => {
    const { profiles } = (await open()).station.settings;
    const fixture = fixtureFor(profiles);
    fixture.inputs = { ...fixture.inputs, backlightError: undefined };
    expect(() => requireFit(fixture, findProfile(profiles, NOTEBOOK))).not.toThrow();
    expect(() => requireFit(fixture, findProfile(profiles, 'S500DJ2-KS5'))).toThrow(/needs the input "backlightError"/);
  });

  it('gives its average and its evenness over each layout', async () => {
    const { run } = await testOn(await open(), NOTEBOOK, { recipe: 'audit' });
    const measured = measurementsOf(run);
    const points = (count, suffix) =>
      Array.from({ length: count }, (_, at) => measured[`luminance-${at + 1}${suffix}`].value);
    const [five, thirteen] = [points(5, ''), points(13, '-of-13')];
    expect(
      ['luminance-average-5', 'white-uniformity-5', 'white-variation-13'].map((name) => measured[name].value),
    ).toEqual([
      expect.closeTo(five.reduce((sum, lv) => sum + lv) / 5, 0),
      expect.closeTo((100 * Math.min(...five)) / Math.max(...five), 0),
      expect.closeTo(Math.max(...thirteen) / Math.min(...thirteen), 2),
    ]);
    expect([run.outcome, measured.luminance.min]).toEqual(['pass', null]);
  });

  it.each([
    ['line', 'fail luminance'],
    ['audit', 'fail luminance-average-5'],
  ])('fails %s when it is dim, though its sheet limits only the average', async (recipe, end) => {
    expect(endOf((await testOn(await open(), NOTEBOOK, { recipe, fault: 'dim' })).run)).toBe(end);
  });

  it.each([
    ['a maximum at the centre', { luminance: { max: 350 } }],
    ['another average that is only recorded', { 'luminance-average-13': { typ: 240, judged: false } }],
  ])('fails when it is dim, beside %s', async (_name, more) => {
    const bench = await changed(NOTEBOOK, (profile) => {
      const added = Object.entries(more).map(([name, limit]) => [name, { ...limit, unit: 'cd/m²', section: 1 }]);
      profile.limits = { ...Object.fromEntries(added), ...profile.limits };
    });
    expect(endOf((await testOn(bench, NOTEBOOK, { fault: 'dim' })).run)).toBe('fail luminance');
  });

  it.each([
    [{ x: 0.25, y: 0.75 }, 'fail white-uniformity-5'],
    [{ x: 0.9, y: 0.1 }, 'fail white-variation-13'],
  ])('fails with a dark patch at %j', async (patch, end) => {
    const bench = await open();
    const { finished } = await bench.start(NOTEBOOK, { serial: inventedSerial(NOTEBOOK), recipe: 'audit' });
    const { optics } = bench.sim.connector;
    const whiteAt = optics.whiteAt.bind(optics);
    optics.whiteAt = (point) => whiteAt(point) * (point.x === patch.x && point.y === patch.y ? 0.55 : 1);
    expect(endOf(await finished)).toBe(end);
  });

  it('is read at the sheet’s own points, and the probe goes back to the centre', async () => {
    const points = [
      { x: 0.5, y: 0.5 },
      { x: 0.03, y: 0.06 },
    ];
    const bench = await changed(NOTEBOOK, ({ recipes, limits }) => {
      recipes.line = [{ type: 'uniformity', points }];
      limits['white-uniformity-2'] = { min: 60, unit: '%', section: 1 };
    });
    const { run } = await testOn(bench, NOTEBOOK);
    expect([run.outcome, measurementsOf(run)['white-uniformity-2'].min, bench.sim.probeAt]).toEqual([
      'pass',
      60,
      points[0],
    ]);
  });

  it('was made in its last years, whatever today is', async () => {
    const { settings } = (await open()).station;
    const context = labelContext(settings, NOW, findProfile(settings.profiles, NOTEBOOK));
    expect(decodeLabel('NB5BJ0042', context).dateCandidates).toEqual(['2015-11-18']);
    expect(() => decodeLabel('NB0BJ0042', context)).toThrow(/2011-01-01.*2019-12-31/);
  });
});

describe('the bare glass', () => {
  it('has each rail measured, the negative one with its sign and the smallest to the µA', async () => {
    const measured = measurementsOf((await testOn(await open(), GLASS)).run);
    expect(['dvdd', 'avdd', 'vgl', 'vgh'].map((rail) => measured[`${rail}-volts-black`].value)).toEqual(
      [3.3, 10.4, -7, 16].map((volts) => expect.closeTo(volts, 1)),
    );
    expect(measured['vgh-current-black']).toMatchObject({ value: expect.closeTo(0.0003, 4), max: 0.001 });
    expect(measured.contrast).toMatchObject({ min: null, outcome: 'pass' });
  });

  it('gets no picture after a short on its last rail', async () => {
    const { run, trace } = await testOn(await open(), GLASS, { fault: 'rail-short' });
    expect([run.outcome, run.cause.reason.params.rail, edgesOf(trace).join(' ')]).toEqual([
      'fail',
      'VGH',
      'dvdd+ avdd+ vgl+ vgh+ vgh- vgl- avdd- dvdd-',
    ]);
  });

  it('needs the light box read at its own points', async () => {
    const bench = await open();
    const reference = await bench.slot.lightBox.measure();
    expect([reference.luminance.length, reference.others.length]).toEqual([5, 8]);
    const { lightBox } = bench.slot;
    Object.assign(lightBox, {
      reference: { ...reference, others: undefined },
      parts: { ...lightBox.parts, simulation: undefined },
    });
    await expect(testOn(bench, GLASS)).rejects.toThrow(/points that the light box’s last reading lacks/);
  });

  it('takes any serial once its job is open, but no work order and no garble', async () => {
    const bench = await open();
    await bench.startJob(GLASS, 'operator', { workOrder: 'WO-260310' });
    expect(await bench.scan('WO-260310')).toMatch(/is a work order/);
    for (const text of ['G71', 'PLEASEWAIT', 'G7:12345'])
      expect(await bench.scan(text)).toMatch(/6 to 40 letters and digits/);
    expect(await bench.scan('Q&éC"\'(B')).toMatch(/French/);
    expect(await bench.scan(CUSTOMER)).toMatch(/V400H1-LH9/);
    await bench.scan('g7-100.042');
    expect(bench.slot.result).toMatchObject({ serial: 'G7100.042', outcome: 'pass', made: { date: null } });
    const { serials } = await bench.call('bench.offers', { model: GLASS });
    await bench.scan(serials[0]);
    expect(bench.slot.result.serial).toBe(serials[0]);
  });

  it('makes nothing else a serial, and is held by a list that names its model', async () => {
    const bench = await open();
    await bench.call('bench.act-as', { role: 'lead' });
    await bench.scan('WO260310');
    expect(bench.state().line.draftWorkOrder).toBe('WO260310');
    const list = (text, preview) =>
      bench.call('list.import', { name: 'lot.csv', base64: btoa(text), kind: 'hold', preview });
    expect((await list('serial\nG7100042', true)).problems[0].message).toMatch(/GL070-X1.*model column/);
    // Without its digits, this one would read as a repeated heading.
    expect((await list(`serial\n${SERIAL}\nSN777003`, true)).problems).toMatchObject([{ row: 3 }]);
    await list(`serial,model\nG7100042,${GLASS}`, false);
    await expect(testOn(bench, GLASS)).rejects.toThrow(/hold/);
  });
});

describe('a fixture that cannot test a profile names the missing part', () => {
  const rail = (address, shuntOhms, pin, more = {}) => ({
    ...{ meter: { address, shuntOhms }, supply: { kind: 'fixed', maxA: 2 }, switch: { address: 0x22, pin } },
    ...{ riseMs: 2, dischargeMs: 50, ...more },
  });
  const fitted = () => ({
    ...FIXED_FIXTURE,
    vcc: { ...FIXED_FIXTURE.vcc, byModel: { [NOTEBOOK]: { riseMs: 1, fallMs: 20 } } },
    rails: {
      vled: rail(0x43, 0.02, 0, { fallMs: 5 }),
      dvdd: rail(0x44, 0.5, 1),
      avdd: rail(0x45, 0.1, 2),
      vgl: rail(0x46, 5, 3, { negative: true }),
      vgh: rail(0x47, 5, 4, { fallMs: 10 }),
    },
    secondPwm: { kind: 'max31790', address: 0x2f },
  });

  it('and with them all, tests every model', async () => {
    const bench = await open({ fixture: fitted() });
    for (const model of INVENTED) expect(endOf((await testOn(bench, model)).run)).toBe('pass');
    expect((await bench.test('V400DJ1-KS5')).violations).toEqual([]);
    expect((await bench.slot.examine()).filter(({ ok }) => !ok)).toEqual([]);
  });

  it.each([
    [
      ({ rails }) => delete rails.vgl,
      /fixture.rails.vgl: GL070-X1 needs VGL: a rail of -7 V, with its own supply, load switch and meter/,
    ],
    [({ rails }) => delete rails.vgl.negative, /needs VGL at -7 V, and this rail is wired positive/],
    [({ rails }) => (rails.vgh.negative = true), /needs VGH at 16 V, and this rail is wired negative/],
    [({ rails }) => delete rails.avdd.switch, /give AVDD its "switch" pin/],
    [({ rails }) => (rails.avdd.switch.pin = 1), /Pin 1 of 0x22 is already used by rails.dvdd.switch/],
    [({ rails }) => delete rails.vgh.fallMs, /allows 1 to 20 ms \(t9\) for VGH to fall, and no fallMs is given/],
    [({ rails }) => (rails.vgh.meter.shuntOhms = 0.01), /at most 0.001 A from VGH, so the shunt must be above 0.025 Ω/],
    [({ rails }) => (rails.vgl.meter.shuntOhms = 10), /trips at 0.01 A, so the shunt must be below 8.19 Ω/],
    [
      ({ vcc }) => delete vcc.byModel[NOTEBOOK].riseMs,
      /NB140-X1 allows 0.5 to 1.5 ms \(t1\) for Vcc to rise, and it takes 2 ms.*byModel/,
    ],
    [({ vcc }) => (vcc.byModel.NB14 = {}), /There is no model "NB14"/],
    [(fixture) => delete fixture.secondPwm, /needs PWM at 4000 to 20000 Hz.*Add a max31790/],
    [({ secondPwm }) => (secondPwm.address = 0x22), /Address 0x22 is already used/],
    [(fixture) => (fixture.rails.vcc = rail(0x48, 0.01, 5)), /given as fixture.vcc too/],
  ])('%s', async (spoil, why) => {
    const fixture = fitted();
    spoil(fixture);
    await expect(open({ fixture })).rejects.toThrow(why);
  });

  it('before power, where the adapter is too slow for a maximum', async () => {
    const files = plantProfile(GLASS, ({ sequence }) => (sequence.up[3].after.vgl.max = 25), inventedProfile);
    expect(endOf((await testOn(await open({ fixture: fitted() }, files), GLASS)).run)).toBe('pass');
    const overUsb = await open({ fixture: { ...fitted(), buses: USB_FIXTURE.buses } }, files);
    await expect(testOn(overUsb, GLASS)).rejects.toThrow(/t3 is at most 25 ms.*adapter/);
  });

  it('before power, where an edge is too slow for a maximum', async () => {
    const fixture = fitted();
    fixture.rails.vgl.riseMs = 80;
    const bench = await open({ fixture });
    await expect(testOn(bench, GLASS)).rejects.toThrow(/t3 is at most 100 ms.*quicker load switch/);
    expect((await bench.slot.examine())[0]).toMatchObject({ ok: false, detail: expect.stringContaining('t3') });
    expect(endOf((await testOn(bench, NOTEBOOK)).run)).toBe('pass');
  });
});
