import { show } from '../values/show';

export function urlOf(config: { readonly url: string } | undefined, creator: string): string {
  if (typeof config?.url === 'string') return config.url;
  throw new TypeError(`${creator} needs { url: '/api/…' }, but "url" is ${show(config?.url)}.`);
}
