import type { ɵActivity } from 'ngx-request-aborter';

export type Activity = ɵActivity;
export type ObservedRequest = Activity['request'];
