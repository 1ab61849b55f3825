import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { STEP_TYPES } from '../../app/steps/list.ts';
import { compile } from '../../app/text/format.ts';
import { LANGUAGES } from '../../app/text/languages.ts';
import { configShape } from '../../main/settings/station-file.ts';
import { DRIVERS } from '../../native/drivers/list.ts';
import { ROOT } from '../support/folders.ts';

const english = LANGUAGES.en.text;
const placeholders = (text) => compile(text, 'en').placeholders.toSorted();

it.each(Object.entries(LANGUAGES))('%s has every string, with the same placeholders', (_code, { text }) => {
  expect(Object.keys(text).sort()).toEqual(Object.keys(english).sort());
  for (const [key, value] of Object.entries(text))
    expect([key, value === '', placeholders(value)]).toEqual([key, false, placeholders(english[key])]);
});

it.each(['zh', 'zh-TW'])('leaves no sentence in English in %s', (code) => {
  expect(
    Object.entries(LANGUAGES[code].text).filter(
      ([, value]) => /[a-z]{3} [a-z]{3}/.test(value) && !/\p{Script=Han}/u.test(value),
    ),
  ).toEqual([]);
});

it('has a label for every setting', () => {
  const namesIn = ({ properties = {}, items, oneOf = [] }) => [
    ...Object.entries(properties).flatMap(([name, field]) => (field.const ? [] : [name, ...namesIn(field)])),
    ...[...oneOf, ...(items ? [items] : [])].flatMap(namesIn),
  ];
  expect(namesIn(z.toJSONSchema(configShape, { io: 'input' })).filter((name) => !english[`setting.${name}`])).toEqual(
    [],
  );
});

it('has no words written straight into a screen', () => {
  const files = fs
    .readdirSync(path.join(ROOT, 'renderer'), { recursive: true })
    .filter((name) => name.endsWith('.vue'));
  const bareWords = files.flatMap((name) => {
    const [template = ''] =
      /<template>.*<\/template>/s.exec(fs.readFileSync(path.join(ROOT, 'renderer', name), 'utf8')) ?? [];
    return (
      template
        .replace(/\{\{.*?\}\}|="[^"]*"/gs, '')
        .replace(/<[^>]*>/g, ' ')
        .match(/[a-z]{3,}/g) ?? []
    );
  });
  expect([files.length > 20, bareWords]).toEqual([true, []]);
});

it('has words for every step type and every driver’s setting', () => {
  const keys = [
    ...STEP_TYPES.map(({ type }) => `step.${type}`),
    ...DRIVERS.flatMap((driver) => Object.keys(driver.keys).map((key) => `setting.${key}`)),
  ];
  expect(keys.filter((key) => !english[key])).toEqual([]);
});
