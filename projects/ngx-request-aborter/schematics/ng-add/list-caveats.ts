import ts from 'typescript';
import { findCalls } from './find-calls';
import { findOwnClients } from './find-own-clients';
import { HTTP } from './list-providers';
import type { Packages } from './packages';
import { placeOf } from './place-of';
import type { Startup } from './startup';

const PACKAGE = 'ngx-request-aborter';
const INTERCEPTOR = 'requestAborterInterceptor';
const WORKER = '@angular/service-worker';
const DOCS = `node_modules/${PACKAGE}/docs`;

/** The start of each peer range. A test holds them to `package.json`. */
const OLDEST = [
  { name: '@angular/core', major: 20, minor: 3 },
  { name: 'rxjs', major: 7, minor: 4 },
];

/** What the user should know or change, although the providers are in place. */
export function listCaveats(startup: Startup, packages: Packages): string[] {
  return [
    ...oldPeers(packages),
    ...callsWithoutOnLeave(startup),
    ...bypassingClients(startup),
    ...serviceWorker(startup),
  ];
}

function oldPeers(packages: Packages): string[] {
  return OLDEST.flatMap(({ name, major, minor }) => {
    const version = packages.versionOf(name) ?? '';
    const [, range, itsMajor, itsMinor] = /^([~^]?)(\d+)\.(\d+)/.exec(version) ?? [];
    // A caret range installs the newest minor.
    const isOld =
      Number(itsMajor) === major
        ? range !== '^' && Number(itsMinor) < minor
        : Number(itsMajor) < major;
    return isOld
      ? `This app has ${name} ${version}, and ${PACKAGE} needs ${major}.${minor} or later. Update it first, or the app may not build or start.`
      : [];
  });
}

function callsWithoutOnLeave(startup: Startup): string[] {
  const { values } = startup;
  const lacksOnLeave = (options: ts.Node | undefined): boolean => {
    if (!options) return true;
    const object = values.resultOf(options);
    if (!ts.isObjectLiteralExpression(object) || values.property(object, 'onLeave')) return false;
    return object.properties.filter(ts.isSpreadAssignment).every((s) => lacksOnLeave(s.expression));
  };
  return startup
    .calls(PACKAGE, INTERCEPTOR)
    .filter((call) => lacksOnLeave(call.arguments[0]))
    .map((call) =>
      [
        `The call of ${INTERCEPTOR} at ${placeOf(call)} has no onLeave, which is deprecated. It was left as it is.`,
        'It delays the plain reads of every page that is left, so an old answer can overwrite a newer one, and a page that needs one opens later.',
        `Add onLeave: 'keep' to leave plain requests alone. See "Upgrade" in ${DOCS}/existing-apps.md.`,
      ].join('\n'),
    );
}

function bypassingClients(startup: Startup): string[] {
  return findOwnClients(startup)
    .filter((client) => !findCalls([client], HTTP, 'withRequestsMadeViaParent').length)
    .filter((client) => !findCalls([client], PACKAGE, INTERCEPTOR).length)
    .map(
      (client) =>
        `The client at ${placeOf(client)} is not the root's, so requestContext() does nothing for its requests. If they are to have owners, remove it, or make it a provideHttpClient with withRequestsMadeViaParent, both from '${HTTP}'.`,
    );
}

function serviceWorker({ app, files, values }: Startup): string[] {
  const registrations = ['provideServiceWorker', 'ServiceWorkerModule.register'].flatMap((name) =>
    findCalls(files, WORKER, name),
  );
  const isOff = (call: ts.CallExpression): boolean => {
    const enabled = values.property(call.arguments[1] ?? call, 'enabled');
    const value = enabled && values.of(enabled);
    // A build may replace another file, as it does environment.ts.
    const isFinal = value?.getSourceFile() === call.getSourceFile();
    return isFinal && value.kind === ts.SyntaxKind.FalseKeyword;
  };
  // A worker that is built may be registered by a package, or by hand.
  const hasWorker = registrations.length ? !registrations.every(isOff) : app.buildsWorker;
  if (!hasWorker) return [];
  return [
    `This app has a service worker. An abort stops at the worker and does not reach the server.\nTo let your API pass the worker, see "A service worker" in ${DOCS}/recipes.md.`,
  ];
}
