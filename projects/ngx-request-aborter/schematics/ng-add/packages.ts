import type { Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import type { App } from './find-app';

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** Where the Angular Package Format has a library's code, from Angular 16 on and before. */
const BUNDLES = ['fesm2022', 'fesm2020', 'fesm2015'];

/** The packages of an app, which are in its own folder or in the workspace's. */
export class Packages {
  private readonly roots: readonly string[];

  constructor(
    private readonly tree: Tree,
    app: App,
  ) {
    this.roots = [...new Set([app.root, '/'])];
  }

  /** The installed version, or else the range that the app or its workspace asks for. */
  versionOf(name: string): string | undefined {
    const manifests = (folder: string) =>
      this.roots
        .map((root) => posix.join(root, folder, 'package.json'))
        .filter((path) => this.tree.exists(path))
        .map((path) => this.tree.readJson(path) as Manifest);
    return [
      ...manifests(`node_modules/${name}`).map(({ version }) => version),
      ...manifests('').map((own) => own.dependencies?.[name] ?? own.devDependencies?.[name]),
    ].find(Boolean);
  }

  /** Angular's major version. It is `NaN` if it cannot be told, and then fails every comparison. */
  get angular(): number {
    return Number.parseInt(/\d+/.exec(this.versionOf('@angular/core') ?? '')?.[0] ?? '');
  }

  /** Searches all entry points of an installed Angular library, given the name of any of them. */
  codeMatches(entryPoint: string, pattern: RegExp): boolean {
    const name = entryPoint.split('/', entryPoint.startsWith('@') ? 2 : 1).join('/');
    return this.roots
      .flatMap((root) => BUNDLES.map((folder) => posix.join(root, 'node_modules', name, folder)))
      .map((path) => this.tree.getDir(path))
      .flatMap((folder) => folder.subfiles.map((file) => posix.join(folder.path, file)))
      .filter((path) => /\.m?js$/.test(path))
      .some((path) => pattern.test(String(this.tree.read(path))));
  }
}
