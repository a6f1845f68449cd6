import type {
  AborterOptions,
  ActionConfig,
  CacheOptions,
  HttpRequesterConfig,
  injectInView,
  RequestAborterInterceptorOptions,
  RequestContextOptions,
  RequestMutationOptions,
  RequestOptions,
  RequestResourceOptions,
  ResourceConfig,
  RetryOptions,
  TaskConfig,
  withDefaults,
} from 'ngx-request-aborter';
import type { JobConfig } from 'ngx-request-aborter/job';
import type { withRouteAbort } from 'ngx-request-aborter/router';
import type { StreamConfig } from 'ngx-request-aborter/stream';

type BeyondCall<Config> = Omit<Config, keyof RequestOptions>;

/** What each place takes, by its name in the reference's table of options. */
export interface Places {
  app: Parameters<typeof withDefaults>[0];
  call: RequestOptions;
  resource: BeyondCall<ResourceConfig>;
  action: BeyondCall<ActionConfig>;
  requester: BeyondCall<HttpRequesterConfig>;
  stream: StreamConfig;
  task: TaskConfig<unknown, unknown>;
  job: JobConfig<unknown, unknown>;
  plain: RequestContextOptions;
  cache: CacheOptions;
  retry: RetryOptions;
  interceptor: RequestAborterInterceptorOptions;
  requestResource: RequestResourceOptions<unknown, unknown>;
  requestMutation: RequestMutationOptions<unknown, unknown>;
  injectInView: Parameters<typeof injectInView>[0];
  withRouteAbort: Parameters<typeof withRouteAbort>[0];
  createMagicAborter: AborterOptions;
}
