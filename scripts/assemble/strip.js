const HEADER_BYTES = 8;
const CUSTOM_SECTION = 0;

/**
 * Drops the custom sections, which are mostly function names. Cargo's `strip` would also take what
 * wasm-bindgen needs, and wasm-opt saves little more once the file is gzipped.
 * @param {Buffer} wasm
 * @returns {Buffer}
 */
export function stripped(wasm) {
  const kept = [wasm.subarray(0, HEADER_BYTES)];
  for (let start = HEADER_BYTES; start < wasm.length; ) {
    let [at, length, shift] = [start, 0, 0];
    do {
      length += (wasm[++at] & 0x7f) << shift;
      shift += 7;
    } while (wasm[at] & 0x80);
    const end = at + 1 + length;
    if (wasm[start] !== CUSTOM_SECTION) kept.push(wasm.subarray(start, end));
    start = end;
  }
  return Buffer.concat(kept);
}
