/* global jasmine */

// Jasmine's clock noted the timer functions before zone.js patched them. It would refuse to
// install over the patches, and its uninstall would remove them. A new clock notes the patches.
jasmine.getEnv().clock = new jasmine.Clock(
  globalThis,
  () => new jasmine.DelayedFunctionScheduler(),
  new jasmine.MockDate(globalThis),
);
