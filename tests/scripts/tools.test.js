// scripts/tools.sh on made-up systems. Whatever would install or download something is a mock.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import semver from "semver";

const REAL_PROGRAMS = "bash cat chmod cp env find grep gzip mkdir mktemp mv printenv rm sed tar".split(" ");
const DEBIAN = "ID=debian";
const UBUNTU = "ID=ubuntu\nID_LIKE=debian";
const MINT = 'ID=linuxmint\nID_LIKE="ubuntu debian"';

const whereIs = (name) => execFileSync("bash", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();
const realPaths = Object.fromEntries(REAL_PROGRAMS.map((name) => [name, whereIs(name)]));

/** Shell code that writes a program which prints this text. */
const installs = (path, text) => `printf '#!/bin/sh\\necho ${text}\\n' > "${path}" && chmod +x "${path}"`;

/** An apt-get that knows only these packages, and installs each as the given shell code. */
function apt(packages) {
  const cases = Object.entries(packages).map(([name, install]) => `${name}) ${install};;`);
  return `for word; do case $word in update|install|-*) ;; ${cases.join(" ")} *) exit 100;; esac; done`;
}

/** Runs one function of the script, with nothing on PATH but file tools and these mocks. */
function run(t, command, { release = DEBIAN, mocks }) {
  const home = mkdtempSync(join(tmpdir(), "shiftline-tools-"));
  t.after(() => rmSync(home, { recursive: true }));
  const bin = join(home, "bin");
  mkdirSync(bin);
  for (const [name, path] of Object.entries(realPaths)) symlinkSync(path, join(bin, name));
  for (const [name, body] of Object.entries({ id: "echo 0", uname: "echo Linux", ...mocks })) {
    writeFileSync(join(bin, name), `#!/bin/sh\necho "${name} $*" >> "$HOME/calls"\n${body}\n`, { mode: 0o755 });
  }
  writeFileSync(join(home, "os-release"), release);
  writeFileSync(join(home, "calls"), "");
  const env = { HOME: home, PATH: bin, OS_RELEASE: join(home, "os-release") };
  const script = `set -euo pipefail; source scripts/tools.sh; ${command}`;
  const result = spawnSync(realPaths.bash, ["--norc", "-c", script], { env, encoding: "utf8" });
  return { ...result, home, calls: readFileSync(join(home, "calls"), "utf8") };
}

test("Debian, Ubuntu and Mint each get browsers by their own package names", (t) => {
  const packages = (...names) => Object.fromEntries(names.map((name) => [name, installs(`$HOME/bin/${name}`, 1)]));
  const ubuntu = packages("chromium-browser", "firefox");
  for (const [release, known] of [[DEBIAN, packages("chromium", "firefox-esr")], [UBUNTU, ubuntu], [MINT, ubuntu]]) {
    const mocks = { "apt-get": apt({ ...known, "fonts-liberation": "true" }) };
    const { status, stderr, home } = run(t, "need_browsers", { release, mocks });
    assert.equal(status, 0, stderr);
    for (const name of Object.keys(known)) assert.ok(existsSync(join(home, "bin", name)), name);
  }
});

test("a stub that only asks for a snap is no browser, and a named one needs no install", (t) => {
  const system = { release: UBUNTU, mocks: { "apt-get": "true", "chromium-browser": "exit 1", firefox: "echo 1" } };
  const { status, stderr } = run(t, "need_browsers", system);
  assert.equal(status, 1);
  assert.match(stderr, /please install chromium, or set CHROMIUM/);
  const named = run(t, "export CHROMIUM=/opt/chrome; need_browsers", system);
  assert.deepEqual([named.status, named.calls], [0, "firefox --version\n"]);
});

test("Ubuntu without Rust is sent to rustup, and not to Debian's packages", (t) => {
  const { status, stderr, calls } = run(t, "need_rust", { release: UBUNTU, mocks: { cc: "true", "apt-get": "true" } });
  assert.equal(status, 1);
  assert.match(stderr, /rustup\.rs/);
  assert.doesNotMatch(calls, /apt-get/);
});

test("a Node that package.json does not admit gives way to a newer one", (t) => {
  const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
  const npm = `mkdir -p "$3/node_modules/.bin" && ${installs("$3/node_modules/.bin/node", "v22.99.0")}`;
  for (const version of "v12.22.9 v18.20.4 v20.18.3 v20.19.0 v21.7.3 v22.11.0 v22.12.0 v24.0.0".split(" ")) {
    const { stdout, stderr } = run(t, "need_node; node --version", { mocks: { node: `echo ${version}`, npm } });
    assert.equal(stdout.trim(), semver.satisfies(version, engines.node) ? version : "v22.99.0", stderr);
  }
});

test("the Node 18 that apt brings is not accepted when no newer one can be had", (t) => {
  const packages = { nodejs: installs("$HOME/bin/node", "v18.20.4"), npm: installs("$HOME/bin/npm", "refused") };
  const { status, stderr, calls } = run(t, "need_node", { mocks: { "apt-get": apt(packages) } });
  assert.match(calls, /apt-get install .* nodejs npm/);
  assert.equal(status, 1);
  assert.match(stderr, /please install Node 22 or later/);
});

test("Linux and Windows each download and unpack the archives that are published for them", (t) => {
  const [, version] = readFileSync("Cargo.lock", "utf8").match(/name = "wasm-bindgen"\s+version = "(.*)"/);
  // The mock's zip is a plain tar file, which "tar -z" refuses as it does a real one.
  const published = [
    ["trunk-x86_64-unknown-linux-gnu.tar.gz", "trunk", "-czf"],
    ["trunk-x86_64-pc-windows-msvc.zip", "trunk.exe", "-cf"],
    [`wasm-bindgen-${version}-x86_64-unknown-linux-musl.tar.gz`, "wasm-bindgen", "-czf"],
    [`wasm-bindgen-${version}-x86_64-pc-windows-msvc.tar.gz`, "wasm-bindgen.exe", "-czf"],
  ].map(([archive, program, flags]) => `*/${archive}) ${installs(program, 1)}; tar ${flags} "$file" ${program};;`);
  const curl = `while [ "$1" != -o ]; do shift; done; file=$2; cd; case $3 in ${published.join(" ")} *) exit 22;; esac`;
  for (const [system, host, ending] of [
    ["Linux", "x86_64-unknown-linux-gnu", ""],
    ["MINGW64_NT-10.0", "x86_64-pc-windows-msvc", ".exe"],
    ["MSYS_NT-10.0", "x86_64-pc-windows-gnu", ".exe"],
  ]) {
    const mocks = { curl, unzip: 'tar -xf "$2"', uname: `echo ${system}`, rustc: `echo "host: ${host}"` };
    const { status, stderr, home } = run(t, "need_trunk; need_wasm_bindgen", { mocks });
    assert.equal(status, 0, stderr);
    for (const name of ["trunk", "wasm-bindgen"]) {
      assert.ok(existsSync(join(home, ".cache/shiftline-tools/bin", name + ending)), `${name} on ${system}`);
    }
  }
});

test("tools that cannot be downloaded are built", (t) => {
  const mocks = { curl: "exit 6", cargo: "true", rustc: 'echo "host: x86_64-unknown-linux-gnu"' };
  const { status, stderr, calls } = run(t, "need_trunk; need_wasm_bindgen", { mocks });
  assert.equal(status, 0, stderr);
  assert.match(calls, /^cargo install .* trunk$/m);
  assert.match(calls, /^cargo install .* wasm-bindgen-cli$/m);
});
