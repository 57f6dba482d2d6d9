import { unwrap } from "../db/result";
import type { UserScope } from "../guard/scope";

export const updateName = ({ db, userId }: UserScope, name: string) =>
  unwrap(db.from("users").update({ name }).eq("id", userId));
