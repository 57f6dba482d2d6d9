import { signInMethods } from "../auth/methods";
import { everyPage, type Query } from "../db/paging";
import { unwrap } from "../db/result";
import { jsonPages } from "../download";
import { serveAvatar } from "../files/queries";
import type { UserScope, Viewer } from "../guard/scope";

async function pictureOf(scope: UserScope, { avatarId }: Viewer) {
  if (!avatarId) return null;
  const picture = await serveAvatar(scope, avatarId);
  return {
    type: picture.headers.get("content-type"),
    base64: Buffer.from(await picture.arrayBuffer()).toString("base64"),
  };
}

/** A JSON document of the user's own rows, what they wrote, and all in their personal workspace. RLS still applies. */
export async function exportAccount(scope: UserScope, viewer: Viewer) {
  const [tables, methods, recovery, picture] = await Promise.all([
    unwrap(scope.db.rpc("begin_account_export")),
    signInMethods(scope),
    unwrap(scope.db.rpc("recovery_history")),
    pictureOf(scope, viewer),
  ]);
  const personal = viewer.workspaces.find(({ personal }) => personal)!.id;
  const owners = { user_id: viewer.id, author_id: viewer.id, workspace_id: personal };

  return (async function* () {
    const closed = viewer.workspaces
      .filter(({ closed }) => closed)
      .map(({ id, name, closed: why }) => ({ id, name, why }));
    yield `{"workspaces_left_out":${JSON.stringify(closed)},\n"sign_in_methods":${JSON.stringify(methods)}`;
    yield `,\n"recovery":${JSON.stringify(recovery)},\n"profile_picture":${JSON.stringify(picture)}`;
    yield `,\n"reader":${JSON.stringify({ language: viewer.language, time_zone: viewer.timeZone })}`;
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
      yield* jsonPages(everyPage(query, [key[0]!, key.at(-1)!]));
    }
    // A session that ended meanwhile saw empty pages. This throws then, so a short file cannot pass for whole.
    await signInMethods(scope);
    yield "}\n";
  })();
}
