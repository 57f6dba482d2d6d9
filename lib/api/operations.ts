import { z } from "zod";
import { id } from "../fields";
import { operation } from "../guard/api";
import { postsApi } from "../posts/api";
import { timestamp } from "./schema";

const named = z.object({ id, name: z.string() });
const me = z.object({
  user: named.extend({ email: z.string() }),
  workspace: named,
  key: named.extend({ expires_at: timestamp }),
  permissions: z.array(z.string()).describe("What both the key's scopes and its maker's role allow now."),
});

/** Every operation of /api/v1, by its operationId. */
export const OPERATIONS = {
  getMe: operation(
    { method: "get", path: "/me", access: "key", summary: "Who this key acts as", output: me },
    async (_scope, { caller }) => ({
      ...caller,
      key: { ...caller, expires_at: caller.expiresAt },
    }),
  ),
  ...postsApi,
};
