/** The values of the columns that a query can group by. */
export const GROUPS = {
  region: ['Europe', 'Americas', 'Asia', 'Africa'],
  page: ['/search', '/product', '/cart', '/checkout'],
};

/** What a query can tell of each group, from the group's totals. */
export const MEASURES = {
  requests: ({ requests }) => requests,
  bytes: ({ bytes }) => bytes,
  errorRate: ({ requests, errors }) => (requests ? (100 * errors) / requests : 0),
};

/** Gives the next row at each call. The log is made up and endless, and is the same every time. */
export function openAccessLog() {
  let state = 1;
  // Marsaglia's xorshift.
  const random = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const skewedIndex = ({ length }) => Math.floor(length * random() * Math.sqrt(random()));

  return () => {
    const region = skewedIndex(GROUPS.region);
    const page = skewedIndex(GROUPS.page);
    const bytes = Math.floor(random() * 40_000 * (1 + page));
    return { region, page, bytes, failed: random() < 0.004 * (1 + region + 2 * page) };
  };
}
