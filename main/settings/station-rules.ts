// The mistakes in station.yaml that no single value shows.
import { checkConfig, type Known } from '../../app/config/config-rules.ts';
import { complainTo, unknownName, type Complain, type Path } from '../../app/files/schema-parts.ts';
import { checkDefectBarcodes } from '../../app/scanning/defect-barcodes.ts';
import type { DeviceSettings } from '../../native/drivers/driver.ts';
import { railsIn } from '../../native/fixture/fixture-config.ts';
import { checkFixture } from '../../native/fixture/fixture-rules.ts';
import { checkSlots, describedSlots } from './slot-rules.ts';
import { configShape, type StationFile } from './station-file.ts';

const placeOf = ({ serialPort, host, port }: DeviceSettings = {}) =>
  serialPort ?? (host && `${String(host)}:${String(port)}`);

/** Only the outputs of one supply can share a port. Nor may a step reach the panel's power as an instrument. */
function checkPorts(config: StationFile, complain: Complain): void {
  const slots = describedSlots(config);
  const users = slots.flatMap(({ at, fixture }) =>
    (fixture && fixture.kind !== 'external' ? railsIn(fixture) : []).map(({ rail, path }) => ({
      name: [...at, 'fixture', ...path, 'supply'].join('.'),
      place: placeOf(rail.supply),
    })),
  );
  const others = slots.flatMap(({ at, probe, oscilloscope, instruments }) => [
    ...Object.entries({ probe, scanner: at.length === 0 ? config.scanner : undefined, oscilloscope }).map(
      ([name, device]) => ({ path: [...at, name], device }),
    ),
    ...Object.entries(instruments).map(([name, device]) => ({ path: [...at, 'instruments', name], device })),
  ]);
  for (const { path, device } of others) {
    const place = placeOf(device);
    const first = users.find((user) => place !== undefined && user.place === place);
    const key = device?.serialPort ? 'serialPort' : 'host';
    const advice = path.at(-1) === 'probe' && first?.name.endsWith('probe') ? '. To share it, give shares.probe' : '';
    if (first) complain([...path, key], `${String(place)} is already used by ${first.name}${advice}`);
    users.push({ name: path.join('.'), place });
  }
}

/** A misspelt rail would leave its checks unmade. */
function checkScopeRails({ oscilloscope }: Pick<StationFile, 'oscilloscope'>, { profiles }: Known, complain: Complain) {
  const rails = Object.assign({}, ...profiles.map((profile) => profile.rails)) as object;
  oscilloscope?.channels.forEach(({ rail }, index) => {
    const problem = rail && unknownName('rail', rail, rails);
    if (problem) complain(['oscilloscope', 'channels', index, 'rail'], problem);
  });
}

const under =
  (at: Path, complain: Complain): Complain =>
  (path, text) =>
    complain([...at, ...path], text);

export const configSchema = (known: Known) =>
  configShape.superRefine((config, context) => {
    const complain = complainTo(context);
    checkConfig(config, known, complain);
    checkPorts(config, complain);
    checkDefectBarcodes(config.inspection.defects, complain);
    checkSlots(config, complain);
    for (const slot of describedSlots(config)) {
      checkScopeRails(slot, known, under(slot.at, complain));
      if (slot.fixture) checkFixture(slot.fixture, known.profiles, under([...slot.at, 'fixture'], complain));
    }
  });
