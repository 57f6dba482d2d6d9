import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { MIGRATIONS_DIR } from "../db/migrate";
import { fill } from "./blanks";
import type { Resource } from "./resource";

const read = (path: string) => readFileSync(path, "utf8");

/** Later than every migration there is, even if this machine's clock is not. */
function nextVersion(migrations: string[]) {
  const now = Number(new Date().toISOString().replace(/\D/g, "").slice(0, 14));
  return Math.max(now, ...migrations.map((file) => parseInt(file) + 1));
}

/** Every file to write, with its text. It throws on a clash, before anything is touched. */
export function planFiles(resource: Resource) {
  const { many, isPersonal } = resource;
  const migrations = readdirSync(MIGRATIONS_DIR).filter((file) => file.endsWith(".sql"));
  const taken = new RegExp(`public\\.${many.snake}\\b|'${many.snake}:`);
  const clash = migrations.find((file) => taken.test(read(join(MIGRATIONS_DIR, file))));
  if (clash) throw new Error(`"${many.snake}" is already used, in ${clash}. Choose another name.`);

  const [lib, pages, api] = [
    `lib/${many.kebab}`,
    `app/(app)/${isPersonal ? "account" : "w/[workspace]"}/${many.kebab}`,
    `app/api/v1/${many.kebab}`,
  ];
  const templates = {
    [`${MIGRATIONS_DIR}/${nextVersion(migrations)}_${many.snake}.sql`]: "migration",
    [`${lib}/schema.ts`]: "schema",
    [`${lib}/queries.ts`]: "queries",
    [`${lib}/queries.test.ts`]: "queries-test",
    [`${lib}/actions.ts`]: "actions",
    [`components/${many.kebab}/${resource.one.kebab}-form.tsx`]: "form",
    [`${pages}/page.tsx`]: "list-page",
    [`${pages}/new/page.tsx`]: "new-page",
    [`${pages}/[id]/page.tsx`]: "edit-page",
    [`e2e/${many.kebab}.spec.ts`]: "spec",
    // A key belongs to a workspace, so it must never reach someone's personal rows.
    ...(!isPersonal && {
      [`${lib}/api.ts`]: "api",
      [`${api}/route.ts`]: "list-route",
      [`${api}/[id]/route.ts`]: "item-route",
    }),
  };
  const existing = [lib, pages, ...Object.keys(templates)].find((path) => existsSync(path));
  if (existing) throw new Error(`${existing} already exists. Choose another name.`);

  /** Each is a file, the text to find in it, and what that becomes. */
  const edits: [string, RegExp, string][] = isPersonal
    ? [
        [
          "components/shell/navigation.ts",
          /\{ href: "\/account\/security"/,
          '{ href: "/account/<%folder%>", label: "<%Some things%>" },\n$&',
        ],
        [
          "supabase/tests/samples.ts",
          /\};\s*$/,
          '<%table%>: { row: ({ id }) => ({ user_id: id, <%values%> }), may: { select: "self", insert: "self", update: "self", delete: "self" } },\n$&',
        ],
      ]
    : [
        [
          "components/shell/navigation.ts",
          /\{ path: "settings", label: "Settings"/,
          '{ path: "<%folder%>", label: "<%Some things%>", needs: "<%table%>:read" },\n$&',
        ],
        ["supabase/tests/samples.ts", /\};\s*$/, read(join(import.meta.dirname, "templates/sample.txt")) + "$&"],
        [
          "lib/api/operations.ts",
          /(import \{ timestamp[^]*)(\};\s*)$/,
          'import { <%things%>Api } from "../<%folder%>/api";\n$1...<%things%>Api,\n$2',
        ],
        ["docs/teams.md", /(\| viewer +\|)(.*\n\| editor +\|)/, "$1 `<%table%>:read`$2 `<%table%>:write`"],
      ];

  return [
    ...Object.entries(templates).map(([path, name]) => ({
      path,
      isNew: true,
      text: fill(read(join(import.meta.dirname, `templates/${name}.txt`)), resource),
    })),
    ...edits.map(([path, place, text]) => {
      if (!place.test(read(path)))
        throw new Error(`${path} no longer has the place (${place.source}) where the generator adds a line.`);
      return { path, isNew: false, text: read(path).replace(place, fill(text, resource)) };
    }),
  ];
}
