// The solver's two files as one module: see scripts/assemble/package.js.
declare module "generated:solver" {
  /** The worker's script. */
  export const source: string;
  /** The wasm. */
  export const base64: string;
}
