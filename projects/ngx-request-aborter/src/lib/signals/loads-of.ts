/** The `Loads` behind each `requestResource`, for the mutations that take it as their target. */
export const LOADS_OF = /* @__PURE__ */ new WeakMap<object, unknown>();
