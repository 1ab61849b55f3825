// The thread of a station's own figures and reports. Someone waits while it starts, and the dashboard's then stays,
// so it is bundled apart and imports little.
import { on } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import { buildReport, type ReportHeading } from '../../app/reports/report.ts';
import type { Scope } from '../../app/reports/scope.ts';
import { DataFolder } from '../data/folder.ts';
import { Passes } from '../reports/passes.ts';
import { writeReport, type ReportOrder, type RunSource } from '../reports/write-report.ts';
import { openDatabase } from '../storage/database.ts';
import { measuredRunsAt } from '../storage/measured-runs.ts';
import { DigestReader } from '../storage/run-digests.ts';
import { seqsIn } from '../storage/run-scope.ts';
import { Sql } from '../storage/sql.ts';
import { order, perform, progress } from './thread.ts';

async function answerHeadings(port: MessagePort, runsIn: (scope: Scope) => RunSource): Promise<void> {
  try {
    for await (const [heading] of on(port, 'message') as AsyncIterable<[ReportHeading | null]>) {
      if (!heading) return;
      const { count, digests } = runsIn(heading.scope);
      port.postMessage(buildReport(heading, new Passes(count, [1], progress).next(digests())));
    }
  } finally {
    port.close();
  }
}

perform(async () => {
  const sql = new Sql(openDatabase(new DataFolder(order.root).database));
  const reader = new DigestReader(sql);
  function runsIn(scope: Scope): RunSource {
    const seqs = seqsIn(sql, scope);
    return { count: seqs.length, runs: () => measuredRunsAt(sql, seqs), digests: () => reader.at(seqs) };
  }
  try {
    if (order.name === 'figures') return await answerHeadings(order.input as MessagePort, runsIn);
    const report = order.input as ReportOrder;
    return await writeReport(report, runsIn(report.heading.scope), progress);
  } finally {
    sql.db.close();
  }
});
