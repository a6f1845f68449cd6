import type { HttpResponse } from '@angular/common/http';

/** 202 means "not ready yet", and 206 is a part. An interceptor can pass a failure off as a response. */
export const isWholeAnswer = ({ ok, status }: HttpResponse<unknown>): boolean =>
  ok && status !== 202 && status !== 206;
