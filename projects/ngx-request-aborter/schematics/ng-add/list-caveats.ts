import ts from 'typescript';
import { findCalls } from './find-calls';
import { findOwnClients } from './find-own-clients';
import { importedName } from './imported-name';
import { HTTP, isClient, type Provider } from './list-providers';
import { placeOf } from './place-of';
import type { Startup } from './startup';

const SERVICE_WORKER = [
  'This workspace has @angular/service-worker. An abort stops at the worker and does not reach the server, so nothing that the worker answers yields.',
  'To let your API pass the worker, see "A service worker" in node_modules/ngx-request-aborter/docs/recipes.md.',
].join('\n');

/** What keeps requests from yielding, although the providers are right. */
export function listCaveats(startup: Startup, hasServiceWorker: boolean): string[] {
  const bypassing = findOwnClients(startup).filter(
    (client) =>
      !findCalls([client], HTTP, 'withRequestsMadeViaParent').length &&
      !findCalls([client], 'ngx-request-aborter', 'requestAborterInterceptor').length,
  );
  const backend = findForeignBackend(startup);
  return [
    ...bypassing.map(
      (client) =>
        `The client at ${placeOf(client)} is not the root's, so its requests do not yield. Remove it, or make it a provideHttpClient with withRequestsMadeViaParent, both from '${HTTP}'.`,
    ),
    ...(backend
      ? [`Nothing yields while the backend at ${placeOf(backend.node)} stands in for Angular's.`]
      : []),
    ...(hasServiceWorker ? [SERVICE_WORKER] : []),
  ];
}

/** A backend that is not Angular's, and that no later client replaces. */
export function findForeignBackend({ providers, values }: Startup): Provider | undefined {
  const since = providers.slice(providers.map(isClient).lastIndexOf(true) + 1);
  return since.find(({ kind, node }) => {
    if (kind !== 'own backend') return false;
    if (!ts.isObjectLiteralExpression(node)) return true;
    const [token, ...uses] = ['provide', 'useClass', 'useExisting'].map((key) =>
      importedName(values.property(node, key) ?? node),
    );
    return /Backend$/.test(token?.name ?? '') && !uses.some((use) => use?.from === HTTP);
  });
}
