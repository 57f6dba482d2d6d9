import { signInMethods } from "../auth/methods";
import { everyRow, type Query } from "../db/paging";
import { unwrap } from "../db/result";
import { jsonArray } from "../download";
import type { UserScope, Viewer } from "../guard/scope";

/** A JSON document of the user's own rows, what they wrote, and all in their personal workspace. RLS still applies. */
export async function exportAccount(scope: UserScope, viewer: Viewer) {
  const [tables, methods, recovery] = await Promise.all([
    unwrap(scope.db.rpc("begin_account_export")),
    signInMethods(scope),
    unwrap(scope.db.rpc("recovery_history")),
  ]);
  const personal = viewer.workspaces.find(({ personal }) => personal)!.id;
  const owners = { user_id: viewer.id, author_id: viewer.id, workspace_id: personal };

  return (async function* () {
    const closed = viewer.workspaces
      .filter(({ closed }) => closed)
      .map(({ id, name, closed: why }) => ({ id, name, why }));
    yield `{"workspaces_left_out":${JSON.stringify(closed)},\n"sign_in_methods":${JSON.stringify(methods)}`;
    yield `,\n"recovery":${JSON.stringify(recovery)}`;
    for (const { name, columns, key } of tables) {
      const owned = Object.entries(owners).flatMap(([column, id]) =>
        columns.includes(column) ? `${column}.eq.${id}` : [],
      );
      if (name === "users") owned.push(`id.eq.${viewer.id}`);
      // The tables come from the catalog, so the compiler cannot know them.
      const query = () => {
        const all = scope.db.from(name as "users").select(columns.join()) as unknown as Query<Record<string, unknown>>;
        return owned.length ? all.or(owned.join()) : all;
      };
      yield `,\n${JSON.stringify(name)}:`;
      yield* jsonArray(everyRow(query, [key[0]!, key.at(-1)!]));
    }
    // A session that ended meanwhile saw empty pages. This throws then, so a short file cannot pass for whole.
    await signInMethods(scope);
    yield "}\n";
  })();
}
