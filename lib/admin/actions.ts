"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { z } from "zod";
import { unwrap } from "../db/result";
import { email, id } from "../fields";
import { action } from "../guard/action";
import { msg } from "../i18n/marks.mjs";

const suspendSchema = z.object({ id, suspended: z.stringbool() });

export const suspendUser = action({ access: "admin", input: suspendSchema }, async ({ db }, { id, suspended }) => {
  await unwrap(db.rpc("admin_suspend_user", { p_id: id, p_suspended: suspended }));
  refresh();
});

export const suspendWorkspace = action({ access: "admin", input: suspendSchema }, async ({ db }, { id, suspended }) => {
  await unwrap(db.rpc("admin_suspend_workspace", { p_id: id, p_suspended: suspended }));
  refresh();
});

export const endSessionsOf = action(
  { access: "admin", input: z.object({ id: id.or(z.literal("everyone")) }) },
  async ({ db }, { id }) => {
    await unwrap(db.rpc("admin_end_sessions", id === "everyone" ? {} : { p_id: id }));
    refresh();
  },
);

export const settleRecovery = action(
  {
    access: "admin",
    input: z.object({ id, email, factors: z.enum(["keep", "remove"], msg("Choose what happens to the factors.")) }),
  },
  async ({ db }, { id, email, factors }) => {
    await unwrap(db.rpc("admin_settle_recovery", { p_id: id, p_email: email, p_remove_factors: factors === "remove" }));
    redirect("/admin/recoveries?notice=settled");
  },
);

export const retryJob = action(
  { access: "admin", input: z.object({ id: z.coerce.number<string>().int().positive() }) },
  async ({ db }, { id }) => {
    await unwrap(db.rpc("admin_retry_job", { p_id: id }));
    return { message: msg("Queued.") };
  },
);
