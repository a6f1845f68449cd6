import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { type ProjectDefinition, readWorkspace } from '@schematics/angular/utility';
import { posix } from 'node:path';

export interface App {
  readonly name: string;
  /** Paths from the root of the workspace. */
  readonly root: string;
  readonly main: string;
  readonly tsConfig: string;
}

/** The app of that name, or the workspace's only one. */
export async function findApp(tree: Tree, wanted: string | undefined): Promise<App> {
  const { projects } = await readWorkspace(tree);
  const apps = [...projects]
    .filter(([, project]) => project.extensions['projectType'] === 'application')
    .map(([name, project]) => ({ app: toApp(tree, name, project), project }))
    // An e2e project calls itself an application too, but has nothing to build.
    .filter(({ app, project }) => project.targets.has('build') || tree.exists(app.main))
    .map(({ app }) => app);
  if (!apps.length) {
    throw new SchematicsException(
      'This workspace has no app to set up. Create one with "ng generate application".',
    );
  }

  const [found, another] = apps.filter(({ name }) => !wanted || name === wanted);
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
  return { name, root: absolute(`${root}/`), main, tsConfig: absolute(tsConfig) };
}
