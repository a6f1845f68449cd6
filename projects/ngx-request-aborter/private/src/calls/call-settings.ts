import { HttpHeaders } from '@angular/common/http';
import type { CheckedOptions } from '../options/checked-options';
import { isReadMethod } from '../options/is-read-method';
import { mergeOptions, withoutReadPolicies } from '../options/merge-options';
import type { RequestSettings } from '../owners/tracked-request';
import type { HttpSetup } from '../pipeline/http-policy';
import type { StandardSchema } from '../schema/standard-schema';
import { UNCHECKED } from '../schema/typed';
import type { UrlRecipe } from '../url/build-url';
import { parseTemplate } from '../url/parse-template';
import type { CallSite } from './call-site';
import type { CallInput } from './check-arguments';

/** An action of a resource, or a requester's `execute`. All views share the one object. */
export interface Action {
  readonly name: string;
  readonly method: string;
  readonly url: string;
  /** What a default action expects, unless it is told otherwise. */
  readonly isArray?: boolean;
  /** The options of the resource around it. */
  readonly inherited: CheckedOptions;
  readonly own: CheckedOptions & { readonly isArray?: boolean };
  /** Says what each of a call's arguments is. */
  readonly toInput: (args: unknown[]) => CallInput;
}

/** An action with the options of one view, worked out once for all its calls. */
export class CallSettings implements UrlRecipe, RequestSettings, HttpSetup {
  readonly abortable = true;
  readonly method: string;
  readonly where: string;
  readonly options: CheckedOptions;
  /** The options of the action and its views, without the inherited ones. */
  readonly own: CheckedOptions;
  readonly template: UrlRecipe['template'];
  readonly isRead: boolean;
  readonly abortOnLeave: boolean;
  readonly scope: CheckedOptions['scope'];
  /** The signals of all levels: any of them aborts the call, so none overrides another. */
  readonly signals: readonly AbortSignal[];
  readonly headers: HttpHeaders;
  readonly schema?: StandardSchema;
  readonly isArray?: boolean;

  constructor(
    readonly kind: 'call' | 'stream',
    readonly site: CallSite,
    readonly action: Action,
    views: readonly CheckedOptions[],
  ) {
    const method = (this.method = action.method.toUpperCase());
    const inherited = [...site.defaults, action.inherited];
    const own = (this.own = mergeOptions([action.own, ...views]));
    const isRead = (this.isRead =
      own.safe ?? (isReadMethod(method) && mergeOptions(inherited).safe !== false));
    const options = (this.options = mergeOptions([
      ...(isRead ? inherited : inherited.map(withoutReadPolicies)),
      own,
    ]));

    this.where = `${method} ${action.url}`;
    this.template = parseTemplate(action.url, options.baseUrl, options.placeholders);
    // The settings of a `with()` view are made at its first call, which must reject and not throw.
    if (this.template.problem && !views.length) throw new TypeError(this.template.problem);
    this.abortOnLeave = options.abortOnLeave ?? isRead;
    this.scope = options.scope;
    this.signals = [...inherited, action.own, ...views].flatMap((level) => level.signal ?? []);
    this.headers = new HttpHeaders(
      Object.fromEntries(
        Object.values(options.headers ?? {}).filter(([, values]) => values.length),
      ),
    );

    const repliesWithItems =
      !/^(DELETE|HEAD)$/.test(method) && (own.responseType ?? 'json') === 'json';
    const schema = repliesWithItems ? options.schema : own.schema;
    if (schema !== UNCHECKED) this.schema = schema;
    // An action's or a view's schema says what the whole reply is, array or not.
    this.isArray = action.own.isArray ?? (own.schema ? undefined : action.isArray);
  }

  get resourceName(): string {
    return this.site.url;
  }

  get cacheNames(): Set<string> {
    return this.site.cacheNames;
  }

  get otherClient(): object | undefined {
    return this.site.client.isRoot ? undefined : this.site.client.http;
  }

  /**
   * Only the config can make a placeholder optional: a `null` from a call or a view may be a lost
   * id.
   */
  isOptional(name: string): boolean {
    const config = mergeOptions([this.action.inherited, this.action.own]);
    return config.params?.[name] === null && this.options.params?.[name] === null;
  }
}
