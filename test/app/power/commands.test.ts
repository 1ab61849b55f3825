import { describe, expect, it } from 'vitest';
import { Nack } from '../../../app/power/i2c.ts';
import { PanelFault } from '../../../app/text/errors.ts';
import { brokenRules, DEMO_OFF, DEMO_ON } from '../../support/datasheets.ts';
import { DEMO_CELL, OPEN_CELL, openRig } from '../../support/rig.ts';

const command = (byte, more = {}) => ({ address: 0x70, write: [byte], waitMs: 0, ...more });
const COMMANDS = {
  a: command(1, { undo: 'undo-a' }),
  b: command(2, { undo: 'undo-b' }),
  'undo-a': command(11),
  'undo-b': command(12),
  ask: command(3, { waitMs: 40, expect: [0xab, 0x01] }),
  lax: command(4, { allowDataNack: true }),
};

async function commandRig(beforeBacklight = []) {
  const rig = await openRig(OPEN_CELL, {
    change: (profile) => (profile.i2c = { commands: COMMANDS, beforeBacklight }),
  });
  const panel = await rig.up();
  rig.send = (name) => rig.clock.bound(panel.send(name)).catch((error) => error);
  rig.sent = () => rig.fixture.detailsOf('i2c.write').flatMap(({ bytes }) => bytes);
  return rig;
}

describe('a panel’s command', () => {
  it('is sent as the sheet gives it, and undone before the power-down', async () => {
    const rig = await openRig(DEMO_CELL);
    await (await rig.up()).send('demo-on');
    await rig.down();
    expect(rig.fixture.detailsOf('i2c.write')).toEqual([DEMO_ON, DEMO_OFF].map((bytes) => ({ address: 0x70, bytes })));
    expect([brokenRules(DEMO_CELL, rig.fixture.trace), rig.fixture.timesOf('i2c.read')]).toEqual([[], []]);
  });

  it('that sets a mode goes before the backlight', async () => {
    const rig = await commandRig(['b', 'a']);
    expect(rig.sent()).toEqual([2, 1]);
    expect(rig.fixture.gap('i2c.write', 'lightBox+')).toBeGreaterThan(0);
  });

  it('is refused if the profile has none of that name', async () => {
    const rig = await commandRig();
    const params = { name: 'toString', allowed: 'a, b, undo-a, undo-b, ask, lax' };
    expect([(await rig.send('toString')).reason, rig.sent()]).toEqual([{ key: 'command.unknown', params }, []]);
  });

  it('has its reply read after its wait, and fails the panel on a wrong one', async () => {
    const rig = await commandRig();
    rig.fixture.device.read = () => [0xab, 0x01];
    expect([await rig.send('ask'), rig.fixture.gap('i2c.write', 'i2c.read')]).toEqual([undefined, expect.closeTo(40)]);
    expect(rig.fixture.detailsOf('i2c.read')).toEqual([{ address: 0x70, length: 2 }]);
    rig.fixture.device.read = () => [0xab, 0x02];
    expect((await rig.send('ask')).reason).toEqual({
      key: 'panel.wrong-reply',
      params: { name: 'ask', found: '0xAB 0x02', expected: '0xAB 0x01' },
    });
  });

  it.each([
    ['a', 'i2c.write', 'data'],
    ['ask', 'i2c.read', 'address'],
    ['lax', 'i2c.write', 'address'],
  ])('%s fails the panel when its %s is refused at the %s', async (name, call, phase) => {
    const rig = await commandRig();
    rig.fixture.fail(call, 1, new Nack(0x70, phase));
    const error = await rig.send(name);
    expect(error).toBeInstanceOf(PanelFault);
    expect(error.reason).toEqual({ key: 'panel.no-ack', params: { address: '0x70' } });
  });

  it.each([
    ['data', 0],
    ['unknown', 1],
  ])('may have its last byte refused where the profile allows it: phase %s', async (phase, reads) => {
    const rig = await commandRig();
    rig.fixture.fail('i2c.write', 1, new Nack(0x70, phase));
    expect([await rig.send('lax'), rig.fixture.timesOf('i2c.read').length]).toEqual([undefined, reads]);
  });

  it('does not blame the panel for a broken bus', async () => {
    const rig = await commandRig();
    const error = rig.fixture.fail('i2c.write');
    expect(await rig.send('lax')).toBe(error);
    expect(new Nack(0x40, 'address').reason).toEqual({ key: 'fault.nack', params: { address: '0x40' } });
  });
});

describe('the power-down undoes commands', () => {
  it('latest first, even one that failed, and goes on past a refusal', async () => {
    const rig = await commandRig();
    await rig.send('a');
    rig.fixture.fail('i2c.write', 2);
    await rig.send('b');
    expect([await rig.down(), rig.sent(), rig.session.interruption]).toEqual([{}, [1, 2, 12, 11], undefined]);
  });

  it('but not one that was undone already', async () => {
    const rig = await commandRig();
    for (const name of ['a', 'undo-a']) await rig.send(name);
    await rig.down();
    expect(rig.sent()).toEqual([1, 11]);
  });

  it('only once, even if that is refused', async () => {
    const rig = await commandRig(['a']);
    rig.fixture.fail('i2c.write', 1);
    rig.profile.i2c.beforeBacklight = [];
    await rig.clock.bound(rig.session.cycle());
    await rig.down();
    expect(rig.sent()).toEqual([1, 11]);
  });

  it('but not in an emergency', async () => {
    const rig = await commandRig(['a']);
    rig.session.trip(new Error('An emergency'), true);
    await rig.down();
    expect(rig.sent()).toEqual([1]);
  });
});
