import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { App } from './find-app';
import { findCalls } from './find-calls';
import { findRoots } from './find-roots';
import { findUsed } from './find-used';
import type { List } from './insert-in-list';
import { listProviders, type Provider } from './list-providers';
import { readStartupFiles } from './read-startup-files';
import { findRootLists } from './root-lists';
import { Values } from './values';

/** How an app starts, as its files read at one moment. An edit makes it stale. */
export class Startup {
  readonly files: readonly ts.SourceFile[];
  readonly values: Values;
  /** Missing unless the app starts with exactly one config or module. */
  readonly root?: ts.Node;
  readonly providers: readonly Provider[];
  /** The root's lists in the app's own folder. Other apps may share those outside it. */
  readonly lists: readonly List[];
  private readonly used: Set<ts.Node>;

  constructor(
    tree: Tree,
    readonly app: App,
  ) {
    const { files, checker } = readStartupFiles(tree, app);
    const values = (this.values = new Values(checker));
    this.files = files;
    this.used = findUsed(values, files);
    // An app may start the same module in two places, as for Cordova or hot reloading.
    const [root, other] = new Set(findRoots(files).map((node) => values.of(node)));
    this.root = other ? undefined : root;
    this.providers = this.root ? listProviders(values, this.root) : [];
    this.lists = this.root ? findRootLists(values, this.root).filter((l) => this.owns(l)) : [];
  }

  owns(node: ts.Node): boolean {
    return node.getSourceFile().fileName.startsWith(this.app.root);
  }

  /** The calls of a package's export that the start of the app may run. */
  calls(from: string, name: string): ts.CallExpression[] {
    return findCalls(this.files, from, name).filter((call) => this.used.has(call));
  }

  /** Why `lists` is empty. */
  get obstacle(): string {
    const main = this.app.main.slice(1);
    if (!this.files[0]?.text) return `its main file, ${main}, is missing or empty`;
    if (!this.root) return `${main} does not start the app in one plain way`;
    return findRootLists(this.values, this.root).length
      ? 'the root providers are outside the app, so other apps may share them'
      : 'the root providers are not written as an array';
  }
}
