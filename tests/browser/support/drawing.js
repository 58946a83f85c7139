// Yew stops drawing after 16 ms and goes on from a timer of no delay. So on a busy machine the page can be
// half drawn when a click has returned, or when the text that a test waited for has appeared.

/** Runs in every frame before its own scripts. */
export function trackDrawing() {
  const { setTimeout: start, clearTimeout: clear } = window;
  const pending = new Set();
  const waiting = [];
  // Yew draws in a microtask of the timer that woke it, and may set the next timer from there.
  const wake = () => start(() => pending.size === 0 && waiting.splice(0).forEach((resolve) => resolve()));
  window.setTimeout = (handler, delay, ...values) => {
    if (delay !== 0) return start(handler, delay, ...values);
    const timer = start(() => {
      window.clearTimeout(timer);
      handler(...values);
    });
    pending.add(timer);
    return timer;
  };
  window.clearTimeout = (timer) => {
    clear(timer);
    if (pending.delete(timer)) wake();
  };
  window.whenDrawn = () => pending.size === 0 || new Promise((resolve) => waiting.push(resolve));
}

/** Waits until every frame has drawn all that it has been told so far. */
export async function drawn(page) {
  // A frame that is being replaced has nothing left to draw.
  await Promise.allSettled(page.frames().map((frame) => frame.evaluate(() => window.whenDrawn())));
}
