/**
 * The apps to make. `from` is where the package comes from: the tarball of `dist`, that of the
 * `root`, or `git`. `range` holds Angular to other versions than the newest of its major.
 * An `ngModule` app has a `CoreModule` with `HttpClientModule`, a class interceptor and its own XSRF
 * token. A `readme` app first runs `ng test` on the README's first example and the manual's specs.
 * `library` is installed too, and has a folder of `sources` and checks of its own. That of `recipes`
 * is the manual's recipes, with the packages that they are about. That of `cancel` is a Cancel
 * button over forms, an SDK and a token refresh. That of `postgres` runs jobs on a real database.
 */
export const CONSUMERS = {
  'angular-20': {
    angular: 20,
    readme: true,
    zone: true,
    router: true,
    ngModule: true,
    backend: 'xhr',
    from: 'dist',
  },
  'angular-21': {
    angular: 21,
    readme: true,
    zone: true,
    router: true,
    backend: 'xhr',
    from: 'dist',
  },
  'angular-22': {
    angular: 22,
    readme: true,
    node: 24,
    router: true,
    backend: 'fetch',
    from: 'dist',
  },
  'ssr-21': { angular: 21, zone: true, router: true, ssr: true, backend: 'xhr', from: 'dist' },
  'ssr-22': { angular: 22, node: 24, router: true, ssr: true, backend: 'fetch', from: 'dist' },
  git: { angular: 21, router: true, backend: 'xhr', from: 'git' },
  'no-router': { angular: 21, range: '~21.0.0', ngModule: true, backend: 'xhr', from: 'root' },
  'ng-module': {
    angular: 22,
    node: 24,
    router: true,
    ngModule: true,
    backend: 'xhr',
    from: 'dist',
  },
  ionic: { angular: 21, zone: true, router: true, backend: 'xhr', from: 'dist', library: 'ionic' },
  recipes: { angular: 21, router: true, backend: 'xhr', from: 'dist', library: 'recipes' },
  'cancel-21': {
    angular: 21,
    zone: true,
    router: true,
    backend: 'xhr',
    from: 'dist',
    library: 'cancel',
  },
  'cancel-22': {
    angular: 22,
    node: 24,
    router: true,
    backend: 'fetch',
    from: 'dist',
    library: 'cancel',
  },
  postgres: { angular: 21, router: true, backend: 'xhr', from: 'dist', library: 'postgres' },
  cdk: { angular: 22, node: 24, router: true, backend: 'fetch', from: 'dist', library: 'cdk' },
};
