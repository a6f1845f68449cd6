const warned = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** Gives each warning once for an action. Call it behind `ngDevMode`, so that production drops the text. */
export function warnOnce(action: object, message: string): void {
  const given = warned.get(action) ?? new Set();
  if (given.has(message)) return;
  warned.set(action, given.add(message));
  console.warn(`ngx-request-aborter: ${message}`);
}
