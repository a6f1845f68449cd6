import type { CheckedOptions } from '../options/checked-options';
import { isReadMethod } from '../options/is-read-method';
import { mergeOptions, withoutReadPolicies } from '../options/merge-options';
import type { RequestKind, RequestSettings } from '../owners/tracked-request';
import type { PipelineSetup } from '../pipeline/policy';
import type { Site } from './call-site';

/** What a view can be asked to do: an action of a resource, or `execute`. All views share the one object. */
export interface Action {
  readonly name: string;
  /** For a task or a job, the word that stands in a method's place. */
  readonly method: string;
  /** The options of the resource around it. */
  readonly inherited: CheckedOptions;
  readonly own: CheckedOptions;
}

/** An action with the options of one view, worked out once for all its calls. */
export class ActionSettings<Where extends Site = Site, What extends Action = Action>
  implements RequestSettings, PipelineSetup
{
  readonly abortable = true;
  readonly method: string;
  readonly options: CheckedOptions;
  /** The options of the action and its views, without the inherited ones. */
  readonly own: CheckedOptions;
  readonly isRead: boolean;
  readonly abortOnLeave: boolean;
  readonly scope: CheckedOptions['scope'];
  /** The signals of all levels: any of them aborts the call, so none overrides another. */
  readonly signals: readonly AbortSignal[];

  constructor(
    readonly kind: RequestKind,
    readonly site: Where,
    readonly action: What,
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
    this.abortOnLeave = options.abortOnLeave ?? isRead;
    this.scope = options.scope;
    this.signals = [...inherited, action.own, ...views].flatMap((level) => level.signal ?? []);
  }
}
