// Where a resource's public form and its links are written, and where each names a field.
import type { Client } from "pg";
import type { Names } from "../names";
import { pathsOf } from "../paths";
import { columnOf, elementWith, itemOf, type Place } from "../unplace";

export type Kind = "form" | "link";

/** By the name of their templates. They are in the folders of the sharing feature, and go when that or the resource does. */
export const formPathsOf = ({ many }: Names) => ({
  formPage: `app/(sharing)/form/${many.kebab}/page.tsx`,
  formRoute: `app/(sharing)/api/form/${many.kebab}/route.ts`,
  formSpec: `e2e/sharing/${many.kebab}-form.spec.ts`,
});

export const linkPathsOf = ({ many }: Names) => ({
  linkPage: `app/(sharing)/shared/${many.kebab}/page.tsx`,
  linkSpec: `e2e/sharing/${many.kebab}-link.spec.ts`,
});

export const samplesOf = (names: Names) => pathsOf({ ...names, isPersonal: false }).samples;

export function placesOf(kind: Kind, names: Names, column: string): [string, Place][] {
  const declared: [string, Place] = [samplesOf(names), itemOf(`${kind}Columns.${names.many.snake}`, column)];
  if (kind === "link") return [[linkPathsOf(names).linkPage, columnOf("view", column)], declared];
  const { formPage, formRoute } = formPathsOf(names);
  return [[formPage, elementWith("name", column)], [formRoute, itemOf("form", column)], declared];
}

/** The columns that a resource's form and its links have now. */
export async function rulesOf(sql: Client, { many }: Names) {
  const { rows } = await sql.query<{ kind: Kind; columns: string[] }>(
    "select kind, columns from private.sharing_rules where private.shared_name(row_table) = $1 order by 1",
    [many.snake],
  );
  return new Map(rows.map(({ kind, columns }) => [kind, columns]));
}

export const ruleSql = (kind: Kind, { many }: Names, columns: string[]) =>
  `select private.allow_${kind}('public.${many.snake}', '{${columns.join(", ")}}');`;
