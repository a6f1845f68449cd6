const LIBRARY = '^projects/ngx-request-aborter';
const PRIVATE = `${LIBRARY}/private/src`;

/** The private entry point from the top down. A layer imports only itself and those below it. */
const LAYERS = {
  tasks: ['tasks'],
  calls: ['calls'],
  policies: ['policies', 'yielding'],
  pipeline: ['pipeline'],
  ground: [
    'owners',
    'events',
    'invalidation',
    'options',
    'checks',
    'url',
    'schema',
    'host',
    'values',
  ],
};

const inPrivate = (names) => `${PRIVATE}/(${names.join('|')})(/|$)`;
const layers = Object.values(LAYERS);

const rules = [
  { name: 'no-file-circle', from: {}, to: { circular: true } },
  { name: 'no-folder-circle', scope: 'folder', from: {}, to: { circular: true } },
  ...Object.keys(LAYERS).map((name, depth) => ({
    name: `${name}-imports-downwards`,
    from: { path: inPrivate(layers[depth]) },
    to: { path: LIBRARY, pathNot: [inPrivate(layers.slice(depth).flat()), `${LIBRARY}/core/`] },
  })),
  {
    name: 'every-folder-has-a-layer',
    from: {},
    to: { path: `${PRIVATE}/`, pathNot: inPrivate([...layers.flat(), 'public-api.ts']) },
  },
  {
    name: 'no-policy-imports-another',
    from: { path: `${PRIVATE}/policies/([^/]+)/` },
    to: { path: `${PRIVATE}/policies/`, pathNot: `${PRIVATE}/policies/$1/` },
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
