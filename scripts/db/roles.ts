import { readFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { withClient } from "./connect";

export const ROLES_FILE = "docs/teams.md";

/** The docs' page on teams, with its table of roles as the database has them. */
export async function withRoleTable(databaseUrl: string) {
  const { rows } = await withClient(databaseUrl, (sql) =>
    sql.query(`select format('| %s | %s |', least_role, string_agg('\`' || name || '\`', ' ' order by name collate "C")) as line
      from private.permissions group by least_role order by least_role`),
  );
  const table = ["| Role | Adds |", "| --- | --- |", ...rows.map(({ line }) => line), ""].join("\n");
  const page = readFileSync(ROLES_FILE, "utf8").replace(/^\| Role .*\n(\|.*\n)+/m, () => table);
  return format(page, { ...(await resolveConfig(ROLES_FILE)), filepath: ROLES_FILE });
}
