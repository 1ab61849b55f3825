import vue from '@vitejs/plugin-vue';
import * as esbuild from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import * as vite from 'vite';
import { parse } from 'yaml';
import manifest from '../package.json' with { type: 'json' };
import { root } from './ensure.js';
import { fontCoverage } from './font-coverage.js';
import { thirdPartyNotices } from './notices.js';

const dist = path.join(root, 'dist');
fs.rmSync(dist, { recursive: true, force: true });

const { metafile } = await esbuild.build({
  absWorkingDir: root,
  entryPoints: {
    cli: 'main/cli/main.ts',
    worker: 'main/worker/main.ts',
    reports: 'main/worker/reports.ts',
    camera: 'main/camera/thread.ts',
    electron: 'main/electron/main.ts',
    preload: 'main/electron/preload.ts',
    // Bundled, as it require()s ES modules, which not every runtime can. Apart, so that only a PDF pays to load it.
    pdfmake: './node_modules/pdfmake/js/index.js',
    // Apart, so that only a workbook pays to load it. This form of it brings the code pages that old files need.
    xlsx: './node_modules/@e965/xlsx/xlsx.js',
  },
  outdir: path.join(dist, 'main'),
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  // Low enough for the oldest Electron that the tests run on.
  target: 'node18',
  // import() cannot read from an asar archive in every runtime and thread; require() can.
  supported: { 'dynamic-import': false },
  metafile: true,
  alias: {
    pdfmake: './pdfmake.cjs',
    '@e965/xlsx': './xlsx.cjs',
    // pdfmake's Unicode table, in the form that is code and not a file to be read.
    '#binary-trie': './node_modules/unicode-properties/binaryTrie.browser.js',
  },
  external: [
    'electron',
    './pdfmake.cjs',
    './xlsx.cjs',
    ...Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  ],
  define: { 'import.meta.dirname': '__dirname' },
  logLevel: 'warning',
});

for (const codec of ['dec', 'enc']) {
  const name = `mozjpeg_${codec}.wasm`;
  fs.copyFileSync(path.join(root, 'node_modules/@jsquash/jpeg/codec', codec, name), path.join(dist, 'main', name));
}

// Parsing their YAML would be the slowest part of every start.
const profiles = fs
  .readdirSync(path.join(root, 'profiles'))
  .filter((name) => name.endsWith('.yaml'))
  .map((name) => fs.readFileSync(path.join(root, 'profiles', name), 'utf8'));
fs.writeFileSync(
  path.join(dist, 'main', 'parsed-profiles.json'),
  JSON.stringify(profiles.map((text) => [text, parse(text, { maxAliasCount: 1000 })])),
);

// Editors read this from the checkout, so it follows the step types by itself.
const schemaFile = path.join(root, 'profiles', 'profile.schema.json');
const schema = execFileSync(process.execPath, [path.join(dist, 'main', 'cli.cjs'), 'profile', 'schema'], {
  encoding: 'utf8',
});
if (fs.readFileSync(schemaFile, 'utf8').replaceAll('\r', '') !== schema) fs.writeFileSync(schemaFile, schema);

const screens = await vite.build({
  configFile: false,
  root: path.join(root, 'renderer'),
  base: './',
  plugins: [vue()],
  logLevel: 'warn',
  build: {
    outDir: path.join(dist, 'renderer'),
    emptyOutDir: true,
    target: 'chrome114',
    // Inlined assets would need data: URLs in the content security policy.
    assetsInlineLimit: 0,
    rolldownOptions: {
      checks: { bundlerTimings: false },
      // The reports find the fonts by name.
      output: { assetFileNames: ({ names }) => `assets/[name]${names[0]?.endsWith('.ttf') ? '' : '-[hash]'}[extname]` },
      input: ['index.html', 'pattern.html'].map((page) => path.join(root, 'renderer', page)),
    },
  },
});

fs.writeFileSync(
  path.join(dist, 'main', 'font-coverage.json'),
  JSON.stringify(fontCoverage(path.join(dist, 'renderer', 'assets'))),
);

const chunks = 'output' in screens ? screens.output : [];
const bundledFiles = [
  ...Object.keys(metafile.inputs).map((file) => path.join(root, file)),
  ...chunks.flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds.filter(path.isAbsolute) : [])),
];
fs.writeFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(bundledFiles));
