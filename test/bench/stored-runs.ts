import fs from 'node:fs';
import path from 'node:path';
import { addDays, localDate } from '../../app/shifts/schedule.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { loadSettings } from '../../main/settings/load-settings.ts';
import { Records } from '../../main/storage/records.ts';
import { SAMPLED_FAULTS, sampleRuns } from '../../main/demo/samples.ts';
import { Synthesiser } from '../../main/demo/synthesiser.ts';
import { makeFolder } from '../support/folders.ts';

export const RUNS_A_SHIFT = 800;
const RUNS_A_DAY = 3 * RUNS_A_SHIFT;
const FAULTY_SHARE = 0.035;
/** A named zone, as a plant has: local times cost more there than in UTC. */
const [ZONE, OFFSET] = ['Asia/Taipei', '+08:00'];

async function fillFirstDay(records, settings, date) {
  const models = await sampleRuns();
  const synthesiser = new Synthesiser(records, settings);
  records.sql.transaction(() => {
    for (let index = 0; index < RUNS_A_DAY; index++) {
      const lot = Math.floor(index / 100);
      const faulty = synthesiser.random.next() < FAULTY_SHARE;
      synthesiser.add({
        samples: models[lot % models.length],
        made: { date: addDays(date, -30 - lot), sequence: index },
        atMs: Date.parse(`${date}T06:00:00${OFFSET}`) + (index * 86_400_000) / RUNS_A_DAY,
        fault: faulty ? SAMPLED_FAULTS[index % SAMPLED_FAULTS.length] : undefined,
        job: `WO${lot % models.length}`,
        operator: 'Mei',
      });
    }
  });
}

/** The first day's first `count` runs again, `day` days later and under new serials. */
function copyDay({ db }, day, count) {
  const later = (column) => `strftime('%Y-%m-%dT%H:%M:%fZ', ${column}, '+${day} days')`;
  const serial = `'${day.toString(36).toUpperCase().padStart(2, '0')}Z' || substr(serial, 4)`;
  const changed = {
    seq: `seq + ${day * RUNS_A_DAY}`,
    run_seq: `run_seq + ${day * RUNS_A_DAY}`,
    id: 'lower(hex(randomblob(18)))',
    serial,
    raw: serial,
    job: `job || '-${day}'`,
    shift_date: `date(shift_date, '+${day} days')`,
    ...Object.fromEntries(['started_at', 'shift_start', 'shift_end'].map((column) => [column, later(column)])),
  };
  for (const table of ['runs', 'steps', 'measurements', 'verdicts']) {
    const columns = db.pragma(`table_info(${table})`).map(({ name }) => changed[name] ?? name);
    db.exec(
      `INSERT INTO ${table} SELECT ${columns} FROM ${table} WHERE ${table === 'runs' ? 'seq' : 'run_seq'} <= ${count}`,
    );
  }
}

async function fill(records, folder, count) {
  const days = Math.ceil(count / RUNS_A_DAY);
  records.state.claim(true, folder.root);
  await fillFirstDay(records, loadSettings(folder), addDays(localDate(Date.now(), ZONE), 1 - days));
  for (let day = 1; day < days; day++)
    records.sql.transaction(() => copyDay(records.sql, day, Math.min(RUNS_A_DAY, count - day * RUNS_A_DAY)));
}

/** A simulated data folder with three 800-panel shifts a day, up to today. In BENCH_KEEP, it is kept for next time. */
export async function folderWithRuns(count, whenDone) {
  const { BENCH_KEEP } = process.env;
  const root = BENCH_KEEP ? path.resolve(BENCH_KEEP, `${count}-runs`) : makeFolder({}, whenDone);
  fs.mkdirSync(root, { recursive: true });
  fs.writeFileSync(path.join(root, 'station.yaml'), `timeZone: ${ZONE}`);
  const folder = new DataFolder(root);
  const records = new Records(folder);
  try {
    const stored = records.sql.value('SELECT count(*) FROM runs');
    if (stored === 0) await fill(records, folder, count);
    else if (stored !== count) throw new Error(`${root} holds ${stored} runs. Delete it`);
    return { root, middleDate: records.sql.value('SELECT shift_date FROM runs WHERE seq = ?', count >> 1) };
  } finally {
    records.close();
  }
}
