// Logs and lists name people by id alone. These give the address of anyone who is or was a member, while their account exists.
import { unwrap } from "../db/result";
import { isId } from "../fields";
import type { Scope } from "../guard/scope";

type Person = { name?: string; email: string; hasLeft: boolean };

export async function addressBook({ db, workspaceId }: Scope, ids: (string | null)[]) {
  const wanted = [...new Set(ids)].filter(isId);
  if (!wanted.length) return new Map<string | null, Person>();
  const [present, former] = await Promise.all([
    unwrap(db.from("users").select("id, name, email").in("id", wanted)),
    unwrap(db.from("former_members").select("id:user_id, email").eq("workspace_id", workspaceId).in("user_id", wanted)),
  ]);
  return new Map<string | null, Person>([
    ...present.map(({ id, name, email }) => [id, { name, email, hasLeft: false }] as const),
    ...former.map(({ id, email }) => [id, { email, hasLeft: true }] as const),
  ]);
}

/** By address, or else a member by the whole of their name. */
export async function findPerson({ db, workspaceId }: Scope, email: string) {
  if (!email.includes("@")) {
    const members = db.from("users").select("id, memberships!inner()").eq("memberships.workspace_id", workspaceId);
    return (
      await unwrap(
        members
          .ilike("name", email.replace(/[\\%_]/g, "\\$&"))
          .order("email")
          .limit(1),
      )
    )[0]?.id;
  }
  const [present, [former]] = await Promise.all([
    unwrap(db.from("users").select("id").eq("email", email).maybeSingle()),
    unwrap(db.from("former_members").select("id:user_id").match({ workspace_id: workspaceId, email })),
  ]);
  return (present ?? former)?.id;
}
