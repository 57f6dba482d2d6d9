import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));

test("the lock file lists every dependency, each from the registry and pinned by version and hash", () => {
  const { dependencies, devDependencies } = read("package.json");
  const { "": _root, ...packages } = read("package-lock.json").packages;
  const missing = Object.keys({ ...dependencies, ...devDependencies }).filter(
    (name) => !packages[`node_modules/${name}`],
  );
  expect(missing).toEqual([]);

  // .npmrc leaves `resolved` out for the registry, and a bundled package is under its parent's hash.
  const isPinned = ({ version, integrity, inBundle, resolved }) =>
    version &&
    (inBundle || integrity?.startsWith("sha512-")) &&
    (!resolved || resolved.startsWith("https://registry.npmjs.org/"));
  expect(Object.keys(packages).filter((path) => !isPinned(packages[path]))).toEqual([]);
});
