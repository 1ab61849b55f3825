import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { DataFolder } from '../../main/data/folder.ts';
import { loadSettings } from '../../main/settings/load-settings.ts';
import { tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { SCPI_FIXTURE, USB_FIXTURE } from '../support/fixtures.ts';
import { fixtureOf, MODULE, openSlots } from '../support/slots.ts';

const first = { fixture: fixtureOf(1), display: 2, probe: { serialPort: 'P1' } };
const second = (changes = {}, base = {}) => ({
  ...first,
  ...base,
  slots: { 2: { fixture: fixtureOf(2), display: 3, ...changes } },
});
const folderWith = (config) => tempFolder({ 'station.yaml': stringify(config, { aliasDuplicateObjects: false }) });
const further = (count, each) =>
  Object.fromEntries(
    Array.from({ length: count - 1 }, (_, index) => [index + 2, { fixture: fixtureOf(index + 2), ...each(index + 2) }]),
  );
const unnamedUsb = { ...fixtureOf(2), buses: { ...fixtureOf(2).buses, panel: { adapter: 'mcp2221' } } };

it.each([
  ['one adapter', second({ fixture: fixtureOf(1) }), /slots\.2\.fixture\.buses\.fixture.*adapters of its own/],
  ['an adapter with no serial number', second({ fixture: unnamedUsb }, { fixture: USB_FIXTURE }), /serialNumber/],
  [
    'one supply’s output',
    second({ fixture: fixtureOf(2, SCPI_FIXTURE) }, { fixture: fixtureOf(1, SCPI_FIXTURE) }),
    /is slot 1’s.*shares\.supply/,
  ],
  ['one probe', second({ probe: { serialPort: 'P1' } }), /P1 is already used by probe.*shares\.probe/],
  [
    'one instrument',
    second({ instruments: { dmm: { host: 'a' } } }, { instruments: { dmm: { host: 'a' } } }),
    /already used/,
  ],
  ['one display', second({ display: 2 }), /slot 1’s.*shares\.display/],
  ['no display', second({ display: undefined }), /Give "displayName"/],
  ['one camera', second({ camera: { kind: 'usb' } }, { camera: { kind: 'usb', cameraName: 'A' } }), /shares\.camera/],
  ['a part that is its own and shared', second({ shares: { display: 1 } }), /Keep one/],
  ['a share in nothing', second({ shares: { camera: 1 } }), /no camera to share/],
  ['a share in a later slot', second({ shares: { probe: 2 } }), /an earlier slot/],
  ['a gap in their numbers', { ...first, slots: { 3: second().slots[2] } }, /from 2, with no gap/],
  ['five displays', { ...first, slots: further(5, (slot) => ({ display: slot + 1 })) }, /At most 4/],
  ['seventeen of them', { ...first, slots: further(17, () => ({ shares: { display: 1 } })) }, /up to 16/],
  ['a plant’s tester', { fixture: { kind: 'external' }, simulator: { slots: 2 } }, /has one slot/],
  ['copies of described ones', second({}, { simulator: { slots: 2 } }), /Keep one/],
])('refuses slots with %s', (_what, config, why) => {
  expect(() => loadSettings(new DataFolder(folderWith(config)))).toThrow(why);
});

it('checks and runs a rack of sixteen on one display from the command line', async () => {
  const data = folderWith({ ...first, slots: further(16, () => ({ shares: { display: 1, probe: 1 } })) });
  const { json } = await cliJson('doctor', '--sim', '--data', data);
  expect([json.ok, new Set(json.checks.map(({ slot }) => slot)).size]).toEqual([true, 16]);
  const run = (slot) => [
    'run',
    '--sim',
    '--fast',
    '--model',
    MODULE,
    '--serial',
    SERIAL,
    '--data',
    data,
    '--slot',
    slot,
  ];
  expect((await cliJson(...run('16'))).json).toMatchObject({ outcome: 'pass', slot: 16 });
  expect(await cli(...run('0'))).toMatchObject({ status: 2 });
}, 120_000);

it('changes the number of slots between panels, and not under one', async () => {
  const { call, load, idle, state, outcomes } = await openSlots();
  await load(2);
  await expect(call('bench.slots', { count: 1 })).rejects.toMatchObject({ code: 'station.busy' });
  await idle();
  await call('bench.slots', { count: 4 });
  await call('scan', { text: `HARNESS${MODULE}` });
  await load(4);
  await idle();
  expect([state().slots.length, outcomes(2, 4)]).toEqual([4, ['pass', 'pass']]);
});
