import ts from 'typescript';
import { findNodes } from './find-nodes';
import { importedName } from './imported-name';
import { HTTP, type Provider } from './list-providers';
import type { Packages } from './packages';
import type { Startup } from './startup';

const PARTS = ['HttpClient', 'HttpHandler', 'HttpBackend', 'HttpXhrBackend', 'FetchBackend'];
const OTHER_BACKENDS = /InMemoryWebApi|HttpClientTesting|NativeScriptHttp|NativeHttp/;
const NO_XSRF = /HttpClientXsrfModule\.disable|withNoXsrfProtection/;

/**
 * What a new `provideHttpClient()` would undo of the providers that come before it, since it
 * provides Angular's own parts once more. XSRF's names, JSONP and interceptors all stay.
 */
export function findReplaced(
  earlier: readonly Provider[],
  { files, values, providers }: Startup,
  packages: Packages,
): ts.Node[] {
  // Angular 20 also turns XSRF protection on again, with the token from the cookie.
  const keepsXsrf = packages.angular >= 21;
  const parts = keepsXsrf ? PARTS : [...PARTS, 'HttpXsrfTokenExtractor'];
  const providesPart = new RegExp(`provide: (\\w+\\.)?(${parts.join('|')})\\b`);
  const inPackage = keepsXsrf
    ? providesPart
    : new RegExp(`${providesPart.source}|${NO_XSRF.source}`);

  const isPart = (node: ts.Node) => {
    const token = importedName(values.property(node, 'provide') ?? node);
    return token?.from === HTTP && parts.includes(token.name);
  };
  const isReplaced = ({ kind, node, origin }: Provider): boolean => {
    if (kind === 'part of the client') return isPart(node);
    if (!origin) return false;
    if (OTHER_BACKENDS.test(origin.name) || (!keepsXsrf && NO_XSRF.test(origin.name))) return true;
    return kind.endsWith('of a package') && packages.codeMatches(origin.from, inPackage);
  };

  // A list that cannot be read may hold any part whose place is not known.
  const unplaced = earlier.some(({ kind }) => kind === 'unknown')
    ? findNodes(files, ts.isObjectLiteralExpression).filter(
        (object) => isPart(object) && !providers.some(({ node }) => node === object),
      )
    : [];
  return [...earlier.filter(isReplaced).map(({ node }) => node), ...unplaced];
}
