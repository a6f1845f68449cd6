import { HttpHeaders } from '@angular/common/http';
import type { CheckedOptions } from '../options/checked-options';
import { mergeOptions } from '../options/merge-options';
import type { RequestKind } from '../owners/tracked-request';
import type { HttpSetup } from '../pipeline/http-policy';
import type { StandardSchema } from '../schema/standard-schema';
import { UNCHECKED } from '../schema/typed';
import type { UrlRecipe } from '../url/build-url';
import { parseTemplate } from '../url/parse-template';
import { type Action, ActionSettings } from './action-settings';
import type { CallSite } from './call-site';
import type { CallInput } from './check-arguments';

/** An action that makes HTTP requests. */
export interface CallAction extends Action {
  readonly url: string;
  /** What a default action expects, unless it is told otherwise. */
  readonly isArray?: boolean;
  readonly own: CheckedOptions & { readonly isArray?: boolean };
  /** Says what each of a call's arguments is. */
  readonly toInput: (args: unknown[]) => CallInput;
}

/** Adds to an action's settings how its requests are built, and their replies read. */
export class CallSettings
  extends ActionSettings<CallSite, CallAction>
  implements UrlRecipe, HttpSetup
{
  readonly where: string;
  readonly template: UrlRecipe['template'];
  readonly headers: HttpHeaders;
  readonly schema?: StandardSchema;
  readonly isArray?: boolean;

  constructor(
    kind: RequestKind,
    site: CallSite,
    action: CallAction,
    views: readonly CheckedOptions[],
  ) {
    super(kind, site, action, views);
    const { method, options, own } = this;
    this.where = `${method} ${action.url}`;
    this.template = parseTemplate(action.url, options.baseUrl, options.placeholders);
    // The settings of a `with()` view are made at its first call, which must reject and not throw.
    if (this.template.problem && !views.length) throw new TypeError(this.template.problem);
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
    return this.site.name;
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
