// The files of a build, held in memory until they are written together.
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { gzipSync } from "node:zlib";

export class Site {
  /** @type {Map<string, Buffer>} */
  files = new Map();

  /**
   * @param {string} path
   * @param {string | Buffer} content
   * @returns {string} The path.
   */
  add(path, content) {
    this.files.set(path, Buffer.from(content));
    return path;
  }

  /**
   * Names the file after its content, so that no page can load one from another build.
   * @param {string} name
   * @param {string | Buffer} content
   * @returns {string} The path.
   */
  addAsset(name, content) {
    const ending = extname(name);
    return this.add(`assets/${name.slice(0, -ending.length)}-${shortHash(content)}${ending}`, content);
  }

  /**
   * @param {string} path
   * @returns {Buffer}
   */
  get(path) {
    const content = this.files.get(path);
    if (!content) throw new Error(`the build has no ${path}`);
    return content;
  }

  /**
   * @param {string} path
   * @returns {Buffer}
   */
  gzipped(path) {
    return gzipSync(this.get(path), { level: 9 });
  }

  /**
   * @param {string[]} paths
   * @returns {Record<string, string>} The integrity hash of each.
   */
  hashes(paths) {
    /** @param {string} path */
    const hash = (path) => `sha256-${createHash("sha256").update(this.get(path)).digest("base64")}`;
    return Object.fromEntries(paths.map((path) => [path, hash(path)]));
  }

  /** @param {string} folder */
  write(folder) {
    for (const [path, content] of this.files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
  }
}

/**
 * @param {string | Buffer} content
 * @returns {string}
 */
export function shortHash(content) {
  return createHash("sha256").update(content).digest("hex").slice(0, 12);
}
