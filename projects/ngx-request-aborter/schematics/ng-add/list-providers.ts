import ts from 'typescript';
import { findCalls } from './find-calls';
import { importedName } from './imported-name';
import type { Values } from './values';

export const HTTP = '@angular/common/http';
const LISTS = /^(importProvidersFrom|makeEnvironmentProviders|mergeApplicationConfig)$/;

/** A provider that bears on the client, or may. */
export interface Provider {
  readonly kind:
    | 'provideHttpClient'
    | 'HttpClientModule'
    | 'class interceptor'
    | 'part of the client'
    | 'export of Angular'
    | 'module of a package'
    | 'provider of a package'
    | 'unknown';
  readonly node: ts.Node;
  /** The export of a package that it is, or calls. */
  readonly origin?: { readonly from: string; readonly name: string };
  readonly isConditional: boolean;
  /** The expressions that led to it. */
  readonly path: readonly ts.Node[];
}

export const isClient = ({ kind }: Provider): boolean =>
  kind === 'provideHttpClient' || kind === 'HttpClientModule';

interface Place extends Pick<Provider, 'isConditional' | 'path'> {
  /** Set among modules: those that Angular has seen, and so skips. */
  readonly modules?: Set<ts.Node | string>;
  /** The providers of a `forRoot()` come after all the modules of its list. */
  readonly later?: (() => void)[];
}

/** What a config, a module or a list gives its injector, in the order in which Angular reads it. */
export function listProviders(values: Values, start: ts.Node): Provider[] {
  const found: Provider[] = [];

  function visitModules(lists: readonly (ts.Node | undefined)[], place: Place): void {
    const later: (() => void)[] = [];
    const modules = place.modules ?? new Set();
    for (const list of lists) visit(list, { ...place, modules, later });
    for (const run of later) run();
  }

  function visit(written: ts.Node | undefined, outer: Place): void {
    if (!written || outer.path.includes(written)) return;
    const node = values.of(written);
    const place = { ...outer, path: [...outer.path, written] };
    const maybe = { ...place, isConditional: true };
    const add = (kind: Provider['kind'], origin?: Provider['origin']) =>
      void found.push({ ...place, kind, node, origin });
    const isNew = (module: ts.Node | string) =>
      !place.modules?.has(module) && (place.isConditional || (place.modules?.add(module) ?? true));

    if (ts.isArrayLiteralExpression(node)) return node.elements.forEach((e) => visit(e, place));
    if (ts.isConditionalExpression(node)) {
      return [node.whenTrue, node.whenFalse].forEach((branch) => visit(branch, maybe));
    }
    if (ts.isClassDeclaration(node)) {
      const decorators = ts.getDecorators(node) ?? [];
      const metadata = findCalls(decorators, '@angular/core', 'NgModule')[0]?.arguments[0];
      if (!metadata || !isNew(node)) return;
      visitModules(
        ['imports', 'exports'].map((key) => values.property(metadata, key)),
        place,
      );
      return visit(values.property(metadata, 'providers'), { ...place, modules: undefined });
    }
    if (ts.isObjectLiteralExpression(node)) {
      const token = values.property(node, 'provide');
      if (token) {
        const imported = importedName(token);
        if (imported?.from !== HTTP) return;
        return add(
          imported.name === 'HTTP_INTERCEPTORS' ? 'class interceptor' : 'part of the client',
        );
      }
      const module = values.property(node, 'ngModule');
      const providers = values.property(node, 'providers');
      const visitProviders = () => visit(providers, { ...place, modules: undefined });
      visit(module, place);
      if (module && place.later) return void place.later.push(visitProviders);
      visitProviders();
      const spreads = node.properties
        .filter(ts.isSpreadAssignment)
        .map((s) => values.of(s.expression));
      return spreads.every(ts.isObjectLiteralExpression) ? undefined : add('unknown');
    }

    const call = ts.isCallExpression(node) ? node : undefined;
    const callee = call ? values.of(call.expression) : node;
    const results = values.returnedBy(node);
    if (results) return results.forEach((result) => visit(result, results[1] ? maybe : place));

    const { from, name } = importedName(callee) ?? {};
    if (!from || !name) return add('unknown');
    if (from === HTTP && name === 'provideHttpClient') return add(name);
    if (from === HTTP && name === 'HttpClientModule') return isNew(name) ? add(name) : undefined;
    if (call && from === '@angular/core' && LISTS.test(name)) {
      const inner = { ...place, modules: undefined };
      if (name === 'importProvidersFrom') return visitModules(call.arguments, inner);
      return call.arguments.forEach((argument) => visit(argument, inner));
    }
    if (from.startsWith('ngx-request-aborter')) return;
    const ofPackage = place.modules ? 'module of a package' : 'provider of a package';
    const addExport = () =>
      add(from.startsWith('@angular/') ? 'export of Angular' : ofPackage, { from, name });
    // Among modules, a call gives a module with providers, as `forRoot()` does.
    if (call && place.modules && place.later) place.later.push(addExport);
    else addExport();
  }

  visit(start, { isConditional: false, path: [] });
  return found;
}
