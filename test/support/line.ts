import { openBench } from './bench.ts';
import { SERIAL } from './datasheets.ts';

export const APPROVAL = { badge: 'DEMOLEAD', pin: '1234', reason: 'Reseated' };

/** A station with someone signed in, a job started and its harness scanned. */
export async function readyLine(config = {}, model = 'S500DJ2-KS5', role = 'operator', options = {}) {
  const bench = await openBench({ config, ...options });
  await bench.startJob(model, role, { quantity: 3 });
  const { archive, audit } = bench.station.records;
  const runs = (serial = SERIAL) => archive.attempts(serial);
  return {
    ...bench,
    runs,
    outcomes: (serial = SERIAL) => runs(serial).map(({ outcome }) => outcome),
    failing: (serial, fault = 'overcurrent') => (bench.sim.setFault(fault), bench.scan(serial)),
    importList: (kind, text) =>
      bench.call('list.import', { name: 'list.csv', kind, preview: false, base64: btoa(text) }),
    line: () => bench.state().line,
    audited: (action) => audit.latest(1000).filter((entry) => entry.action === action),
  };
}
