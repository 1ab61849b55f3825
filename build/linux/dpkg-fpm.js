#!/usr/bin/env node
// Does with dpkg-deb what electron-builder asks of fpm, where that cannot be downloaded. CUSTOM_FPM_PATH names this file.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const text = /** @type {const} */ ({ type: 'string' });
const list = /** @type {const} */ ({ type: 'string', multiple: true });

// Strict, so that no option is dropped unseen.
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'input-type': { ...text, short: 's' },
    'output-type': { ...text, short: 't' },
    depends: { ...list, short: 'd' },
    'deb-recommends': list,
    force: { type: 'boolean' },
    ...{ name: text, version: text, iteration: text, architecture: text, description: text, category: text },
    ...{ maintainer: text, vendor: text, url: text, license: text, package: text, log: text },
    ...{ 'deb-priority': text, 'deb-compression': text, 'after-install': text, 'after-remove': text },
  },
});
if (values['output-type'] !== 'deb' || !values.package)
  throw new Error('This builds only debs. Unset CUSTOM_FPM_PATH.');

/** @param {string} root */
function addFiles(root) {
  for (const mapping of positionals) {
    const split = mapping.lastIndexOf('=');
    fs.cpSync(mapping.slice(0, split), path.join(root, mapping.slice(split + 1)), {
      recursive: true,
      verbatimSymlinks: true,
    });
  }
}

/** @param {string} root */
function addControl(root) {
  const fields = {
    Package: values.name,
    Version: [values.version, values.iteration].filter(Boolean).join('-'),
    Architecture: values.architecture,
    Maintainer: values.maintainer,
    Vendor: values.vendor,
    License: values.license,
    'Installed-Size': Number.parseInt(execFileSync('du', ['-sk', '--apparent-size', root], { encoding: 'utf8' })),
    Depends: values.depends?.join(', '),
    Recommends: values['deb-recommends']?.join(', '),
    Section: values.category,
    Priority: values['deb-priority'],
    Homepage: values.url,
    Description: values.description?.trim().replace(/\s*\n\s*/g, '\n '),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? `${name}: ${value}\n` : []));
  const folder = path.join(root, 'DEBIAN');
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'control'), lines.join(''));
  for (const [name, script] of Object.entries({ postinst: values['after-install'], postrm: values['after-remove'] }))
    if (script) fs.writeFileSync(path.join(folder, name), fs.readFileSync(script), { mode: 0o755 });
}

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'deb-'));
try {
  addFiles(root);
  addControl(root);
  // Whatever the builder's umask, every user may read the package and only root may change it.
  execFileSync('chmod', ['-R', 'u+rwX,go=rX', root]);
  const compression = values['deb-compression'] ?? 'xz';
  const compressor = { gz: 'gzip', zst: 'zstd' }[compression] ?? compression;
  execFileSync('dpkg-deb', ['--root-owner-group', `-Z${compressor}`, '--build', root, values.package]);
} finally {
  fs.rmSync(root, { recursive: true, force: true });
}
