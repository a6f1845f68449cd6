const warned = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/**
 * Gives each warning once for its `subject`, such as an action or the app. Call it behind
 * `ngDevMode`, so that production drops the text.
 */
export function warnOnce(subject: object, message: string): void {
  const given = warned.get(subject) ?? new Set();
  if (given.has(message)) return;
  warned.set(subject, given.add(message));
  console.warn(`ngx-request-aborter: ${message}`);
}
