import { unwrap } from "../db/result";
import type { UserScope } from "../guard/scope";
import { sha256 } from "../security/tokens";

export const findRequest = ({ db }: UserScope, request: string) =>
  unwrap(db.rpc("mcp_peek", { p_hash: sha256(request) }).maybeSingle());
