/** Whether `method`, in upper case, is one of HTTP's safe methods. */
export const isReadMethod = (method: string): boolean =>
  method === 'GET' || method === 'HEAD' || method === 'OPTIONS' || method === 'QUERY';
