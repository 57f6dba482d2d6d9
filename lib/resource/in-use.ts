import { InUse } from "../db/constraints";
import { AppError } from "../errors";
import type { UserScope } from "../guard/scope";
import { msg } from "../i18n/marks.mjs";
import { lacksFullRead } from "./own";
import { anyTable, type OwnerColumn, ownerIdOf } from "./rows";

const NAMED = 3;

/** Throws `error` again. If it says that one of these rows is in use, it then names that row and what uses it. */
export async function explainUse(
  scope: UserScope,
  owner: OwnerColumn,
  error: unknown,
  ids: string[],
  get: (id: string) => Promise<object>,
): Promise<never> {
  if (!(error instanceof InUse) || !error.column) throw error;
  const { table, column, cause, isList } = error;
  const ownerId = ownerIdOf(scope, owner);
  // The caller may not be allowed to read those rows, or they may have no name.
  const { data } = await anyTable<Record<string, string | string[]> & { id: string }>(scope, table)
    .select(`id, row_name, ${column}`)
    .match({ [owner]: ownerId })
    .filter(column, isList ? "ov" : "in", isList ? `{${ids}}` : `(${ids})`)
    .limit(ids.length + NAMED);
  const usedBy = (row: Record<string, unknown>) => ids.filter((id) => [row[column]].flat().includes(id.toLowerCase()));
  const id = data?.filter((row) => !ids.includes(row.id)).flatMap(usedBy)[0];
  // Rows that the caller cannot read are not mentioned, even by their type.
  if (data && !id && owner === "workspace_id" && lacksFullRead(scope, table))
    throw new AppError(409, msg("Something else still uses this, so nothing was deleted. Ask an admin of the team."), {
      cause,
    });
  if (!data) throw error;
  if (!id) {
    const things = table.replaceAll("_", " ");
    throw new AppError(
      409,
      msg(
        "This, or something that belongs to it, is still used by {things}. Change or delete those first. Nothing was deleted.",
        { things },
      ),
      { cause },
    );
  }

  const names = data.filter((row) => usedBy(row).includes(id)).map((row) => `“${row.row_name}”`);
  const listed = new Intl.ListFormat("en").format(names.length > NAMED ? [...names.slice(0, NAMED), "more"] : names);
  const { row_name: name } = (await get(id)) as { row_name?: string };
  const href = `${owner === "user_id" ? "/account" : `/w/${ownerId}`}/${table.replaceAll("_", "-")}?${column}=${id}`;
  throw new AppError(
    409,
    msg(
      name
        ? "“{name}” is still used by {things}: {names}. Change or delete those first. Nothing was deleted."
        : "This is still used by {things}: {names}. Change or delete those first. Nothing was deleted.",
      { name, things: table.replaceAll("_", " "), names: listed },
    ),
    { cause, link: { href, label: "See them" } },
  );
}
