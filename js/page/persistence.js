// Whether the browser has promised not to clear the site's storage of its own accord.

/** @type {Promise<boolean> | undefined} */
let request;

/**
 * @param {boolean} shouldAsk The browser is asked once at most.
 * @param {(isPersistent: boolean) => void} onAnswer Hears how things stand, and later the browser's answer.
 */
export async function checkPersistence(shouldAsk, onAnswer) {
  try {
    const isPersistent = await navigator.storage.persisted();
    onAnswer(isPersistent);
    if (shouldAsk && !isPersistent) onAnswer(await (request ??= navigator.storage.persist()));
  } catch {
    // Plain http has no navigator.storage, and in a sandbox it throws.
    onAnswer(false);
  }
}
