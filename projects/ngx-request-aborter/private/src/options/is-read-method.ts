/** Whether HTTP calls `method`, in upper case, safe. */
export const isReadMethod = (method: string): boolean =>
  method === 'GET' || method === 'HEAD' || method === 'OPTIONS' || method === 'QUERY';
