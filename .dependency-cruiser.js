/** The folders of each top folder, from the top floor down. Imports run only downwards, or within a floor. */
const FLOORS = {
  app: [
    ['api'],
    [
      'line',
      'people',
      'gate',
      'lists',
      'scanning',
      'reports',
      'statistics',
      'coverage',
      'backups',
      'plant',
      'bring-up',
      'setup',
      'translation',
    ],
    [
      'slots',
      'config',
      'profile-files',
      'engine',
      'external',
      'own-checks',
      'mes',
      'steps',
      'ageing',
      'runs',
      'prompts',
      'vcom',
      'optics',
      'waveforms',
      'inspection',
      'visual-check',
      'vision',
    ],
    ['power', 'display'],
    ['profiles', 'labels', 'patterns', 'limits'],
    ['time', 'text', 'files', 'memory', 'shifts', 'audit'],
  ],
  native: [['sim'], ['fixture'], ['drivers'], ['sim-devices'], ['transports', 'time', 'desktop']],
  renderer: [
    ['shell', 'pattern'],
    ['setup'],
    ['testing', 'reports', 'settings', 'bring-up', 'bench'],
    ['line', 'people', 'barcodes', 'slots'],
    ['run', 'inspection'],
    ['charts', 'widgets', 'scanning'],
    ['connection', 'text', 'style', 'assets'],
  ],
  main: [
    ['cli', 'electron', 'worker'],
    ['web', 'demo'],
    ['station'],
    ['tasks'],
    ['backups', 'support', 'plant', 'reports', 'lists', 'programs', 'transfer', 'camera'],
    ['pictures'],
    ['settings'],
    ['storage', 'people', 'log', 'data'],
  ],
};

const anyOf = (top, folders) => `^${top}/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const floorRules = Object.entries(FLOORS).flatMap(([top, floors]) => [
  ...floors
    .slice(1)
    .map((floor, above) =>
      forbid(`${top}-floors`, { path: anyOf(top, floor) }, { path: anyOf(top, floors.slice(0, above + 1).flat()) }),
    ),
  forbid('folder-without-a-floor', {}, { path: `^${top}/`, pathNot: anyOf(top, floors.flat()) }),
]);

export default {
  forbidden: [
    forbid('file-circle', {}, { circular: true }),
    { ...forbid('folder-circle', {}, { circular: true }), scope: 'folder' },
    forbid('unresolved', {}, { couldNotResolve: true, path: '^\\.' }),
    forbid('app-stands-alone', { path: '^app/' }, { path: '^(native|main|renderer)/' }),
    forbid('native-below-main', { path: '^native/' }, { path: '^(main|renderer)/' }),
    forbid('main-without-screens', { path: '^main/' }, { path: '^renderer/' }),
    forbid('screens-without-io', { path: '^renderer/' }, { path: '^(native|main)/' }),
    ...floorRules,
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^(app|native|main|renderer)/' },
};
