/** Whether a service worker controls the page. */
export function hasServiceWorker(): boolean {
  try {
    return !!navigator.serviceWorker?.controller;
  } catch {
    // A sandboxed iframe refuses to tell, and has none.
    return false;
  }
}
