import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { type ProjectDefinition, readWorkspace } from '@schematics/angular/utility';
import { posix } from 'node:path';

export interface App {
  readonly name: string;
  /** Paths from the root of the workspace. */
  readonly root: string;
  readonly main: string;
  readonly tsConfig: string;
  readonly buildsWorker: boolean;
}

/** The app of that name, or the workspace's only one. */
export async function findApp(tree: Tree, wanted: string | undefined): Promise<App> {
  const { projects } = await readWorkspace(tree);
  const all = [...projects]
    .filter(([, project]) => project.extensions['projectType'] === 'application')
    .map(([name, project]) => toApp(tree, name, project));
  if (!all.length) {
    throw new SchematicsException(
      'This workspace has no app to set up. Create one with "ng generate application".',
    );
  }

  // An e2e project calls itself an application too, but has nothing to build.
  const built = all.filter(
    ({ name, main }) => projects.get(name)?.targets.has('build') || tree.exists(main),
  );
  const apps = built.length ? built : all;
  const [found, another] = wanted ? all.filter(({ name }) => name === wanted) : apps;
  if (!found || another) {
    const cause = wanted ? `There is no app named "${wanted}"` : 'This workspace has several apps';
    const names = apps.map(({ name }) => name).join(', ');
    throw new SchematicsException(`${cause}. Pass --project with one of: ${names}.`);
  }
  return found;
}

function toApp(tree: Tree, name: string, project: ProjectDefinition): App {
  const { root, sourceRoot = posix.join(root, 'src'), targets } = project;
  // Builders that are not Angular's name these options as Angular's do, in a target of any name.
  const build = targets.get('build');
  const options = [
    build?.options,
    ...Object.values(build?.configurations ?? {}),
    ...[...targets.values()].map((target) => target.options).filter((own) => own?.['browser']),
  ];
  const option = (key: string) => options.map((own) => own?.[key]).find(Boolean);
  const absolute = (path: unknown) =>
    posix.join(
      '/',
      String(path)
        .replace('{workspaceRoot}', '')
        .replace('{projectRoot}', root)
        .replaceAll('\\', '/'),
    );

  const main = absolute(option('browser') ?? option('main') ?? posix.join(sourceRoot, 'main.ts'));
  const usual = [`${root}/tsconfig.app.json`, `${root}/tsconfig.json`].map(absolute);
  const tsConfig = option('tsConfig') ?? usual.find((path) => tree.exists(path)) ?? 'tsconfig.json';
  const buildsWorker = !!option('serviceWorker');
  return { name, root: absolute(`${root}/`), main, tsConfig: absolute(tsConfig), buildsWorker };
}
