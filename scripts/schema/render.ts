// Lays a schema's objects out as the files of supabase/schema.
import type { Client } from "pg";
import { migrationFiles } from "../db/migrate";
import { byText } from "./objects";
import { type DescribedObject, describeObjects, withComment } from "./origins";
import { folderOf, readOwners } from "./owners";

const FOLDERS = {
  schema: "schemas",
  type: "types",
  sequence: "sequences",
  table: "tables",
  view: "views",
  function: "functions",
};

const lines = (objects: DescribedObject[]) => objects.map(withComment).join("\n");
const paragraphs = (texts: string[]) => `${texts.filter(Boolean).join("\n\n")}\n`;

/** A privilege on several columns is one line, with the columns in the order of their names. */
function grantLines(grants: DescribedObject[]) {
  const columns = new Map<string, string[]>();
  for (const { sql, name } of grants) {
    const line = name ? sql.replace(`(${name})`, "()") : sql;
    columns.set(line, [...(columns.get(line) ?? []), name]);
  }
  return [...columns].map(([line, names]) => (names[0] ? line.replace("()", () => `(${names.join(", ")})`) : line));
}

const KEYS_FIRST = [" primary key ", " unique ", " foreign key ", " "];
const rank = ({ sql }: DescribedObject) => KEYS_FIRST.findIndex((words) => sql.includes(words));

function fileOf(head: DescribedObject, objects: DescribedObject[]) {
  const all = (kind: DescribedObject["kind"]) => objects.filter((object) => object.kind === kind);
  const grants = all("grant");
  if (head.kind === "function")
    return paragraphs(
      all("function").map((overload) =>
        lines([overload, ...grants.filter(({ sql }) => sql.includes(` on ${overload.label} to `))]),
      ),
    );
  const parts = [...all("column"), ...all("constraint").sort((a, b) => rank(a) - rank(b))];
  const body = head.kind === "table" ? ` (\n${parts.map(withComment).join(",\n").replace(/^/gm, "  ")}\n);` : "";
  return paragraphs([
    withComment(head) + body,
    lines(all("index")),
    [...all("security").map(withComment), ...grantLines(grants)].join("\n"),
    ...all("policy").map(withComment),
    lines(all("trigger")),
  ]);
}

/** A function may have the name of a table. */
const isFunctions = ({ purpose }: DescribedObject) => Boolean(purpose?.startsWith("function "));

/** Each file's text by its path below supabase/schema, for a scratch database that has run the project's migrations. */
export async function schemaFiles(sql: Client) {
  const [objects, owners] = [await describeObjects(sql, migrationFiles()), readOwners()];
  const files = new Map<string, string>();
  for (const head of objects) {
    // A part stands with the permission that includes it, whose name ends its statement.
    const whole =
      head.kind === "part" &&
      objects.find((each) => each.kind === "permission" && head.sql.endsWith(`'${each.subject}');`));
    const folder = folderOf(owners, whole || head);
    if (head.kind === "role") files.set(`other/roles/${encodeURIComponent(head.subject)}.sql`, `${head.sql}\n`);
    else if (head.kind === "permission" || head.kind === "part") {
      const path = `${folder}/permissions.sql`;
      files.set(path, `${files.get(path) ?? ""}${head.sql}\n`);
    } else if (head.kind in FOLDERS) {
      const own = objects.filter((each) => each.subject === head.subject && isFunctions(each) === isFunctions(head));
      const name = encodeURIComponent(head.subject);
      files.set(`${folder}/${FOLDERS[head.kind as keyof typeof FOLDERS]}/${name}.sql`, fileOf(head, own));
    }
  }
  return new Map([...files].sort(([a], [b]) => byText(a, b)));
}
