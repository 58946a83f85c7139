// What the build provides: see scripts/assemble/.

declare module "generated:bindings" {
  export default function start(options: { module_or_path: BufferSource }): Promise<unknown>;
}

/** For each wasm module, the paths of its script and its wasm, relative to the site. */
declare const MODULES: Record<string, { script: string; wasm: string }>;
/** The integrity hash of each worker's script, by its path. */
declare const SCRIPT_HASHES: Record<string, string>;
/** Whether the build has a service worker. */
declare const WORKS_OFFLINE: boolean;
/** Names the build. */
declare const BUILD: string;
/** The files to keep for offline use, each with its integrity hash. */
declare const FILES: Record<string, string>;
