const LIBRARY = '^projects/ngx-request-aborter';
const LIB = `${LIBRARY}/src/lib`;

/** The main entry point from the top down. A layer imports only itself and those below it. */
const LAYERS = {
  top: [
    'request-aborter-service.ts',
    'resources',
    'readers',
    'signals',
    'mutations',
    'features',
    'interceptor',
    'pipeline',
  ],
  call: ['call'],
  policies: ['policies', 'scheduling'],
  ground: [
    'contract',
    'owners',
    'events',
    'invalidation',
    'options',
    'url',
    'schema',
    'host',
    'values',
  ],
};

const inLib = (names) => `${LIB}/(${names.join('|')})(/|$)`;
const layers = Object.values(LAYERS);

const rules = [
  { name: 'no-file-circle', from: {}, to: { circular: true } },
  { name: 'no-folder-circle', scope: 'folder', from: {}, to: { circular: true } },
  ...Object.keys(LAYERS).map((name, depth) => ({
    name: `${name}-imports-downwards`,
    from: { path: inLib(layers[depth]) },
    to: { path: LIBRARY, pathNot: [inLib(layers.slice(depth).flat()), `${LIBRARY}/core/`] },
  })),
  {
    name: 'every-folder-has-a-layer',
    from: {},
    to: { path: `${LIB}/`, pathNot: inLib(layers.flat()) },
  },
  {
    name: 'no-policy-imports-another',
    from: { path: `${LIB}/policies/([^/]+)/` },
    to: { path: `${LIB}/policies/`, pathNot: `${LIB}/policies/$1/` },
  },
  // An import that is not followed could hide a circle.
  { name: 'no-unresolved-import', from: {}, to: { couldNotResolve: true } },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    exclude: ['node_modules', '\\.spec\\.ts$', '/testing/'],
    tsConfig: { fileName: 'tsconfig.json' },
    // Type imports count too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
