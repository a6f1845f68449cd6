import type { Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import type { App } from './find-app';

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** The installed version of a package, or else the range that the app or its workspace asks for. */
export function packageVersion(tree: Tree, app: App, name: string): string | undefined {
  const manifests = (folder: string) =>
    [app.root, '/']
      .map((root) => posix.join(root, folder, 'package.json'))
      .filter((path) => tree.exists(path))
      .map((path) => tree.readJson(path) as Manifest);
  return [
    ...manifests(`node_modules/${name}`).map(({ version }) => version),
    ...manifests('').map((own) => own.dependencies?.[name] ?? own.devDependencies?.[name]),
  ].find(Boolean);
}
