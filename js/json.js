/**
 * A scenario or a plan as JSON text. Plain JSON.stringify would turn NaN into null, which reads as "not given".
 * @param {unknown} value
 * @returns {string}
 */
export function toJson(value) {
  if (typeof value === "string") return value;
  return JSON.stringify(value ?? null, (_key, item) => {
    if (ArrayBuffer.isView(item)) return Array.from(/** @type {Float64Array} */ (item));
    return typeof item === "number" && !Number.isFinite(item) ? String(item) : item;
  });
}
