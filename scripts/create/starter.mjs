// Turns Palisade's own files into a new project's: under its name, and without what is only about Palisade.

const STARTER = "scripts/create/starter/";
/** Each file of the starter folder, and the one that it stands in for. @type {Record<string, string>} */
const REPLACED = { "README.md": "readme.txt", "app/(marketing)/page.tsx": "landing-page.txt" };
const LEFT_OUT = /^(scripts\/create|tests\/fork)\//;
// A ring, until they have a logo.
const LOGO = "M12 2a10 10 0 1 0 0 20 10 10 0 0 0 0-20zm0 6a4 4 0 1 1 0 8 4 4 0 0 1 0-8z";

/** @type {(change: (json: Record<string, Record<string, unknown>>) => object) => (text: string) => string} */
const asJson = (change) => (text) => `${JSON.stringify(change(JSON.parse(text)), null, 2)}\n`;

/** @type {(snapshot: { commit: string, files: import("./snapshot.mjs").File[] }, name: string) => { title: string, files: import("./snapshot.mjs").File[] }} */
export function asProject({ commit, files }, name) {
  const title = name.replace(/[-_.]/g, " ").replace(/\b\w/g, (letter) => letter.toUpperCase());
  const keyPrefix = `${name.replace(/[^a-z0-9]/g, "").slice(0, 8)}_`;

  /** @type {Record<string, (text: string) => string>} */
  const edits = {
    "package.json": asJson(({ bin, files, description, ...rest }) => ({
      ...rest,
      name,
      scripts: { ...rest.scripts, prepare: undefined, "test:fork": undefined },
      palisade: { commit },
    })),
    "package-lock.json": asJson((lock) => ({
      ...lock,
      name,
      packages: { ...lock.packages, "": { ...Object(lock.packages?.[""]), name, bin: undefined } },
    })),
    "lib/brand.ts": (text) =>
      text
        .replace(/name: ".*"/, `name: "${title}"`)
        .replace(/tagline: ".*"/, 'tagline: "A place for you and your team to get things done."')
        .replace(/keyPrefix: ".*"/, `keyPrefix: "${keyPrefix}"`)
        .replace(/languages: \[.*\]/, 'languages: ["en"]')
        .replace(/path: ".*"/, `path: "${LOGO}"`),
    "lib/billing/plans.ts": (text) => text.replace('"palisade"', `"${name.replace(/[-.]/g, "_")}"`),
    "supabase/config.toml": (text) => text.replace('"palisade"', `"${name}"`),
    "README.md": (text) =>
      text.replace(/<%.*?%>/g, (blank) => {
        if (blank !== "<%title%>") throw new Error(`${STARTER}readme.txt has ${blank}, which is not a blank.`);
        return title;
      }),
    "docs/testing.md": (text) => text.replace(/^## Palisade's own\n[^]*?(?=^## )/m, ""),
  };

  return {
    title,
    files: files
      .filter(({ path }) => !LEFT_OUT.test(path))
      .map((file) => {
        const { base64 } = files.find(({ path }) => path === STARTER + REPLACED[file.path]) ?? file;
        const edited = edits[file.path]?.(Buffer.from(base64, "base64").toString());
        return { ...file, base64: edited ? Buffer.from(edited).toString("base64") : base64 };
      }),
  };
}
