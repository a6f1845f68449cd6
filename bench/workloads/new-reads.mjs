let last = 0;

/** Reads that take the server `ms` each. Their names are new, so that no cache can answer. */
export const newReads = (length, ms) =>
  Array.from({ length }, () => ({ name: `read-${++last}`, ms }));
