import fs from 'node:fs';
import tls from 'node:tls';
import { expect, it } from 'vitest';
import { DataFolder } from '../../main/data/folder.ts';
import { readAuthority, readSecret } from '../../main/plant/secrets.ts';
import { tempFolder } from '../support/bench.ts';

const PASSWORD = 'pä55 密码';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const folderWith = (files) => new DataFolder(tempFolder(files));

it.each([
  ['UTF-8', (text) => text],
  ['UTF-8 with a mark', (text) => `\uFEFF${text}`],
  ['UTF-16 LE', (text) => utf16(`\uFEFF${text}`)],
  ['UTF-16 BE', (text) => utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16 with no mark', utf16],
])('reads a password and an authority saved as %s, with or without Notepad’s ending', (_what, encode) => {
  const pem = `${tls.rootCertificates[0]}\n`.replaceAll('\n', '\r\n');
  for (const ending of ['', '.txt']) {
    const folder = folderWith({
      [`secrets/postgres-password${ending}`]: encode(`${PASSWORD}\r\n`),
      [`ca.pem${ending}`]: encode(pem),
    });
    expect([readSecret(folder, 'postgres-password'), readAuthority(folder, 'ca.pem').trim()]).toEqual([
      PASSWORD,
      pem.trim(),
    ]);
  }
});

it('prefers the exact name, and needs no file', () => {
  const folder = folderWith({ 'secrets/http-token': 'exact', 'secrets/http-token.txt': 'other' });
  expect([readSecret(folder, 'http-token'), readSecret(folder, 'postgres-password')]).toEqual(['exact', undefined]);
});

it('refuses another encoding, or a missing authority, by its file’s name', () => {
  const folder = folderWith({ 'secrets/http-token': '' });
  const utf32 = Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]);
  for (const bytes of [Buffer.from('pä55', 'latin1'), utf32]) {
    fs.writeFileSync(folder.file('secrets', 'http-token'), bytes);
    expect(() => readSecret(folder, 'http-token')).toThrow(/http-token is not UTF-8 or UTF-16 text. Save it/);
  }
  expect(() => readAuthority(folder, 'ca.pem')).toThrow(/ca\.pem cannot be read/);
});

it('does not take an empty authority for none, which would trust every public one', () => {
  expect(readAuthority(folderWith({ 'ca.pem': '' }), 'ca.pem')).toBeTruthy();
});

it('refuses a secret of two lines, by its file’s name', () => {
  const folder = folderWith({ 'secrets/http-token': 'Token for line 3\r\nabc123\r\n' });
  expect(() => readSecret(folder, 'http-token')).toThrow(/http-token has more than one line/);
});
