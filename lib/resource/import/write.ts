// Adds and updates rows under the importer's own policies, and says why each one that is refused was.
import { translate } from "../../db/result";
import { AppError } from "../../errors";
import { msg } from "../../i18n/marks.mjs";
import type { Field } from "./fields";
import type { Connection } from "./lookups";

export interface Change {
  /** Its number in the file. */
  row: number;
  /** The row to update, if there is one. */
  id?: string;
  values: Record<string, unknown>;
}

function statementFor(table: string, fields: Field[], { id, values }: Change) {
  const [names, given] = [Object.keys(values), `jsonb_populate_recordset(null::${table}, $1) r`];
  const columns = ["workspace_id", ...names].map((name) => `"${name}"`);
  if (!id) return `insert into ${table} (${columns}) select ${columns} from ${given}`;
  const assignments = names.map((name) => {
    const { kind, target } = fields.find((field) => field.name === name)!;
    // A list keeps the entries that the importer cannot see, and so could not name.
    const hidden = `array(select kept from unnest(t."${name}") kept where not exists (select from ${target} listed where listed.id = kept))`;
    return `"${name}" = r."${name}"${kind === "list" && target ? ` || ${hidden}` : ""}`;
  });
  return `update ${table} t set ${assignments} from ${given} where t.id = r.id`;
}

function explain(code: string, message: string, isUpdate: boolean) {
  if (code === "42501")
    return msg(
      isUpdate ? "You do not have permission to make this change." : "You do not have permission to add this row.",
    );
  const error = translate({ code, message, hint: "" }, 400);
  if (!(error instanceof AppError)) return msg("The database refused one of its values.");
  return code === "23505"
    ? error.message.replace("Choose another.", msg("Change it, or choose to update rows by it."))
    : error.message;
}

/** Gives the problem of each row that was not written, by its number. */
export async function writeRows({ sql, workspaceId }: Connection, table: string, fields: Field[], changes: Change[]) {
  const alike = new Map<string, Change[]>();
  for (const change of changes) {
    const shape = `${Boolean(change.id)},${Object.keys(change.values)}`;
    alike
      .set(shape, alike.get(shape) ?? [])
      .get(shape)!
      .push(change);
  }
  const problems = new Map<number, string>();
  for (const group of alike.values()) {
    const rows = group.map(({ id, values }) => ({ ...values, id, workspace_id: workspaceId }));
    const refused = await sql<{ place: number; code: string; message: string }>(
      "select * from private.try_rows($1, $2)",
      [statementFor(table, fields, group[0]!), JSON.stringify(rows)],
    );
    for (const { place, code, message } of refused.rows)
      problems.set(group[place]!.row, explain(code, message, Boolean(group[0]!.id)));
  }
  return problems;
}
