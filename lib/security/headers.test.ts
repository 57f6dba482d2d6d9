import { expect, test } from "vitest";
import { embedderPolicy, pageCsp } from "./headers";

const NONE = { scripts: [], connections: [], images: [], frames: [], fonts: [], styleAttributes: false };
const HOST = "https://cdn.example.test";

test.each([
  ["scripts", "script-src", "credentialless"],
  ["connections", "connect-src", "credentialless"],
  ["images", "img-src", "credentialless"],
  ["fonts", "font-src", "credentialless"],
  ["frames", "frame-src", "unsafe-none"],
])("a host under %s opens %s, and the embedder policy gives way", (kind, directive, embedder) => {
  const csp = pageCsp("n", false, { ...NONE, [kind]: [HOST] });
  expect(csp.split("; ").find((part) => part.startsWith(directive))).toContain(HOST);
  expect([embedderPolicy(csp), csp.includes("unsafe-")]).toEqual([embedder, false]);
});

test("with no host the embedder policy is strict, and one that is written into the CSP by hand counts too", () => {
  const csp = pageCsp("n", false, { ...NONE, images: ["data:"] });
  expect([csp, csp.replace("img-src", "img-src cdn.example.test")].map(embedderPolicy)).toEqual([
    "require-corp",
    "credentialless",
  ]);
});

test.each([true, false])("style attributes follow the switch alone (development: %s)", (isDevelopment) => {
  expect(pageCsp("n", isDevelopment, NONE)).toContain("style-src-attr 'none'");
  const open = pageCsp("n", isDevelopment, { ...NONE, styleAttributes: true });
  expect(open).toContain("style-src-attr 'unsafe-inline'");
  expect(open).not.toMatch(/script-src[^;]*unsafe-inline/);
});

test.each(["https://*", "https://a.test 'unsafe-inline'", "https://a.test; script-src *", "a.test", ""])(
  "%j is refused as a host",
  (host) => expect(() => pageCsp("n", false, { ...NONE, scripts: [host] })).toThrow("lib/outside.ts"),
);
