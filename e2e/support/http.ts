// Calls the built server as a program would, with no browser and no interface in the way.
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { solve } from "@/components/ui/solve-challenge";
import { COOKIE, usualAddress } from "./people";

const { encodeReply } = createRequire(import.meta.url)("next/dist/compiled/react-server-dom-turbopack/client.edge");

export function http(path, { as, headers, base = process.env.APP_URL, ...init } = {}) {
  const cookie = as?.cookie && { cookie: `${COOKIE}=${as.cookie}` };
  return fetch(new URL(path, base), {
    redirect: "manual",
    headers: { origin: process.env.APP_URL, "x-forwarded-for": usualAddress(), ...cookie, ...headers },
    ...init,
  });
}

function actionsIn(manifest) {
  return Object.entries(JSON.parse(readFileSync(manifest, "utf8")).node).map(
    ([id, { exportedName, filename, workers }]) => {
      const page = Object.keys(workers)[0].replace(/^app|\/\([^)]+\)|\/page$/g, "");
      return { id, name: exportedName, filename, path: page.replace(/\[[^\]]+\]/g, "x") || "/" };
    },
  );
}

// The sweep makes thousands of calls, and reading the manifest costs more than one of them.
let known;

/** Every server action, from the build's own manifest. */
export function builtActions() {
  const manifest = `${process.env.TEST_BUILD_DIR ?? "."}/.next/server/server-reference-manifest.json`;
  const build = `${manifest} ${statSync(manifest).mtimeMs}`;
  if (known?.build !== build) known = { build, actions: actionsIn(manifest) };
  return known.actions;
}

/** Every "page" or every "route" of the build, as its path below app/. */
export const builtPaths = (kind) =>
  Object.keys(JSON.parse(readFileSync(".next/server/app-paths-manifest.json"))).filter(
    (path) => path.endsWith(`/${kind}`) && !/^\/(icon\.svg|_)/.test(path),
  );

/** Calls an action. Gives its state, or where it redirects, and the session cookie if it set one. */
export async function act(name, fields = {}, { headers, body, ...options } = {}) {
  const { id, path } = builtActions().find((action) => action.name === name);
  const form = new FormData();
  for (const [field, values] of Object.entries(fields)) for (const value of [values].flat()) form.append(field, value);
  const response = await http(path, {
    method: "POST",
    headers: { "next-action": id, ...headers },
    body: body ?? (await encodeReply([null, form])),
    ...options,
  });
  const text = await response.text();
  const state = /:(\{"status":.*)$/m.exec(text)?.[1].replaceAll('"$undefined"', "null");
  const redirect = response.headers.get("x-action-redirect")?.split(";")[0];
  const cookie = response.headers
    .getSetCookie()
    .findLast((line) => line.startsWith(`${COOKIE}=`))
    ?.split(/[=;]/)[1];
  return { status: redirect ? 303 : response.status, ...JSON.parse(state ?? "{}"), redirect, cookie, text, response };
}

/** Calls an action as a page does: if it is asked for a proof of work, it solves that and calls again. */
export async function actProven(name, fields, options?) {
  const first = await act(name, fields, options);
  return first.challenge ? act(name, { ...fields, _proof: await solve(first.challenge) }, options) : first;
}

export const isSignedIn = async (as) => (await http("/account", { as })).status === 200;

export function fileForm(bytes, name = "file") {
  const form = new FormData();
  form.set("file", new Blob([bytes]), name);
  return form;
}

export const pdfOf = (size) => Buffer.alloc(size, " ").fill("%PDF-1.4\n", 0, 9);

/** Calls /api/v1 with a key or an access token. */
export async function api({ secret }, method, path, json?, headers = {}) {
  const response = await http(`/api/v1${path}`, {
    method,
    body: JSON.stringify(json),
    headers: { authorization: `Bearer ${secret}`, "content-type": "application/json", ...headers },
  });
  const text = await response.text();
  return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : null };
}
