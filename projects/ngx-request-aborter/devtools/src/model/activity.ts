import type { ɵtoRequestEvent } from 'ngx-request-aborter';

/** An event with its live call. The main entry point exports neither type by name. */
export type Activity = Parameters<typeof ɵtoRequestEvent>[0];
export type Call = Activity['call'];
