import { parse } from 'csv-parse/sync';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { findOnPath } from '../../build/browser.js';
import { tempFolder } from '../support/bench.ts';
import { cli } from '../support/cli.ts';
import { NUMERIC, OPERATOR, playStory } from '../support/shift-story.ts';

it('has the same numbers and text as LibreOffice and poppler read them', async ({ skip }) => {
  skip(!findOnPath(['soffice']) || !findOnPath(['pdftotext']), 'it needs LibreOffice and poppler-utils');
  const { write, root } = await playStory();
  const allSheets = 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1';
  execFileSync('soffice', [
    `-env:UserInstallation=file://${root}/office`,
    '--headless',
    '--convert-to',
    allSheets,
    '--outdir',
    root,
    await write('xlsx'),
  ]);
  expect(parse(fs.readFileSync(path.join(root, 'report-Runs.csv')), { columns: true }).at(-1)).toMatchObject({
    Serial: NUMERIC,
    Operator: OPERATOR,
    Started: '2026-03-11 05:59:00',
  });

  const textOf = (file) => execFileSync('pdftotext', ['-layout', file, '-'], { encoding: 'utf8' });
  expect(textOf(await write('pdf'))).toMatch(
    /SIMULATED.*6\s+60.0 %\s+83.3 %\s+2\s+2\s+0.*=王小明<b>&".*Line lead\s+Quality\s+Date/s,
  );
  const certificateOf = async (model, recipe) => {
    const data = ['--data', tempFolder({ 'station.yaml': 'simulator: { vcomChip: ISL45041 }' })];
    await cli('run', '--sim', '--fast', '--model', model, '--serial', NUMERIC, '--recipe', recipe, ...data);
    await cli('certificate', NUMERIC, '--out', path.join(root, 'one.pdf'), ...data);
    return textOf(path.join(root, 'one.pdf'));
  };
  for (const model of ['V400DJ1-KS5', 'V420DK1-PS1']) {
    expect(await certificateOf(model, 'line')).toMatch(/^Test certificate[^\f]*PASS[^\f]*1 \/ 1\s*\f$/);
    expect(await certificateOf(model, 'audit')).toMatch(
      /^Test certificate[^\f]*PASS[^\f]*≥ 3500[^\f]*\f[^\f]*Rush current: A against ms[^\f]*2 \/ 2\s*\f$/,
    );
  }
});
