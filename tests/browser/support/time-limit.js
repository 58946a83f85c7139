/**
 * Runs in the page, and gives each search a hundred times as long. How a test ends then does not depend on how
 * much of the processor the solver gets, and an `endless` scenario runs until it is stopped.
 */
export function liftTimeLimit() {
  const FACTOR = 100;
  const SHORTEST_LIMIT_MS = 10_000;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    if (message.call === "search") message.values[1] *= FACTOR;
    postMessage.call(this, message);
  };
  // The page also times the search itself.
  const start = window.setTimeout;
  window.setTimeout = (handler, delay, ...values) =>
    start(handler, delay >= SHORTEST_LIMIT_MS ? delay * FACTOR : delay, ...values);
}
