import { inject } from '@angular/core';
import { NEVER } from 'rxjs';
import type { CallRequest } from '../call/build-request';
import type { Call } from '../call/call';
import { CallSettings } from '../call/call-settings';
import { findCallSite } from '../call/call-site';
import { toHttpRequest } from '../call/send';
import type { Handler } from '../contract/policy';
import { REQUESTER, type Rules } from '../options/check-options';
import { mergeOptions } from '../options/merge-options';
import type { RequestOptions } from '../options/request-options';
import { toChecked } from '../options/checked-options';
import { OwnerTree } from '../owners/owner-tree';
import { requesterAction } from '../resources/create-http-requester';
import { createView, type ViewKind } from '../resources/create-view';
import { overlapOf } from '../resources/pipeline-of';
import { urlOf } from '../resources/url-of';
import { copy } from '../values/copy';
import type { CallWithReader } from './call-with-reader';

/** A way to read replies. With `CallWithReader` it is the seam of the entry point `stream`. */
export interface Reader<Options> {
  /** What its requests have, unless the user says otherwise. */
  readonly presets: RequestOptions;
  /** Its own options, and a requester's whose values differ. */
  readonly rules: Rules;
  /** A requester's options that it has no use for. */
  readonly omits: string[];
  /** What is wrong with a config or a view's options, beyond what `rules` can say. */
  findProblem(options: Options): string | undefined;
  readonly Call: new (...args: ConstructorParameters<typeof Call>) => CallWithReader<Options>;
}

const without = <T extends object>(record: T, names: string[]): T =>
  Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name))) as T;

/** A requester, with the action `open`, whose replies `reader` reads. Of the policies it has overlap. */
export function createReader<Options extends RequestOptions>(
  creator: string,
  config: Options & { url: string },
  reader: Reader<Options>,
): object {
  const url = urlOf(config, creator);
  const check = (options: RequestOptions, where: string, fixed: string[] = []) => {
    const problem = reader.findProblem(Object(options));
    if (problem) throw new TypeError(`${where}: ${problem}.`);
    const rules = without({ ...REQUESTER, ...reader.rules }, [...reader.omits, ...fixed]);
    return toChecked(options, where, rules);
  };

  const own = check(config, url);
  const found = findCallSite(inject(OwnerTree), url);
  const forWholeReplies = [...reader.omits, 'schema', 'overlap'];
  const defaults = found.defaults.map((level) => without(level, forWholeReplies));
  const site = { ...found, defaults };
  own.abortOnLeave ??= mergeOptions(defaults).abortOnLeave ?? true;

  const kind: ViewKind = {
    toChecked: (options, where) => check(options, where, ['url', 'method', 'format']),
    prepare(action, levels) {
      const settings = new CallSettings(site, action, levels);
      const overlap = overlapOf(settings);
      return (list, input) => {
        const call = new reader.Call(settings, list);
        const read: Handler<CallRequest> = (request) => {
          // An interceptor or a retry may send it later.
          const http = toHttpRequest(settings, { ...request, body: copy(request.body) });
          // A server render cannot wait for a stream, and the browser opens its own.
          if (site.tree.host.window) call.read(http).then(call.resolve, call.reject);
          else call.resolve(undefined);
          return NEVER;
        };
        // A failure is told to whoever reads.
        void call.run((request) => overlap(request, read), input).catch(() => undefined);
        return call.handle;
      };
    },
  };
  const inherited = toChecked(reader.presets, url);
  return createView(kind, site, [{ ...requesterAction(url, own), name: 'open', inherited }]);
}
