import fc from 'fast-check';
import { expect, it } from 'vitest';
import { judgeBody, reasonIn } from '../../app/mes/answer.ts';
import { fillTemplate, templateProblem } from '../../app/mes/template.ts';

const RULES = { okWhen: { path: 'data.code', equals: 0 }, reasonPath: 'data.errors[0].text' };

it.each([
  ['{"data":{"code":0}}', 'accepted'],
  ['{"data":{"code":"0"}}', 'accepted'],
  ...['1', 'false', 'null', '""', '[0]', '"00"', '{}'].map((code) => [`{"data":{"code":${code}}}`, 'refused']),
  ['{"code":0}', 'refused'],
  ['null', 'refused'],
  ['{"data":{"code":1,"message":"two\nlines"}}', 'refused'],
  ['NG: scrapped', 'refused'],
  ['<?xml version="1.0"?><no/>', 'refused'],
  ['<html>Sign in</html>', 'unreadable'],
  ['', 'unreadable'],
])('takes %s as %s', (text, verdict) => expect(judgeBody(text, RULES)).toBe(verdict));

it.each([
  ['OK\r\n', 'accepted'],
  ['"OK"', 'accepted'],
  ['NOK', 'refused'],
  ['OK but held', 'refused'],
  ['<html>OK</html>', 'unreadable'],
])('with no path, takes %j as %s', (text, verdict) =>
  expect(judgeBody(text, { okWhen: { equals: 'OK' } })).toBe(verdict),
);

it('finds the reason, as one short line', () => {
  expect(reasonIn('{"data":{"errors":[{"text":"Wrong\\nstep\\u001b"}]}}', RULES)).toBe('Wrong step');
  expect(reasonIn(JSON.stringify({ m: 'x'.repeat(9999) }), { reasonPath: 'm' })).toHaveLength(300);
  expect(reasonIn('{"data":{}}', RULES)).toBeUndefined();
});

it.each([
  [{ sn: '{{serial}}', n: '{{attempt}}', more: [{ note: '#{{attempt}} {{serial}}{{job}}' }], none: null }],
  ['{"sn": "{{serial}}", "n": {{attempt}}, "more": [{"note": "#{{ attempt }} {{serial}}{{job}}"}], "none": null}'],
])('keeps any text a value in %j', (template) => {
  const serials = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('","ok":true,"x":"', '{{attempt}}', '$&', '\\'),
  );
  fc.assert(
    fc.property(serials, (serial) => {
      const body = fillTemplate(template, { serial, attempt: 2, job: null });
      expect(body).toEqual({ sn: serial, n: 2, more: [{ note: `#2 ${serial}` }], none: null });
    }),
    { seed: 1 },
  );
});

it.each([
  [{ sn: '{{serail}}' }, /There is no {{serail}}/],
  [{ sn: '${serial}' }, /Write {{serial}}/],
  [{ sn: '{{serial}' }, /Write {{serial}}|broken/],
  [{ sn: { '{ serial }': null } }, /in quotes/],
  [{ sn: 'fixed' }, /must name the panel/],
  [{ sn: '{{serial}}', token: 'abc123' }, /secrets\/http-token/],
  ['sn={{serial}}', /not JSON/],
])('refuses the template %j', (template, problem) => expect(templateProblem(template, ['serial'])).toMatch(problem));
