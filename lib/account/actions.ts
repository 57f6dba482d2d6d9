"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { z } from "zod";
import { clearSessionCookie } from "../auth/cookie";
import { spendEmailLink } from "../auth/links";
import { linkSchema, personName } from "../auth/schema";
import { config } from "../config";
import { unwrap } from "../db/result";
import { invalidField } from "../errors";
import { email, id, noInput } from "../fields";
import { action } from "../guard/action";
import { msg } from "../i18n/marks.mjs";
import { limitMail } from "../security/rate-limit";
import { updateName } from "./queries";
import { chooseLanguage, chooseZone, languageSchema, zoneSchema } from "./reader";
import { themeSchema, writeTheme } from "./theme";

const emailSchema = z.object({ email });
/** `teams` are the ids of those that the page said would go. */
const deletionSchema = emailSchema.extend({
  teams: z
    .string()
    .transform((text) => text.split(" ").filter(Boolean))
    .pipe(z.array(id))
    .optional(),
});

export const changeName = action({ access: "user", input: z.object({ name: personName }) }, async (scope, { name }) => {
  await updateName(scope, name);
  refresh();
  return { message: msg("Your name is saved.") };
});

export const requestEmailChange = action(
  { access: "user", recentAuth: "factor", input: emailSchema },
  async ({ db }, { email }, viewer) => {
    if (email === viewer.email) throw invalidField("email", msg("That is your address already."));
    await limitMail(email, "change_email");
    await unwrap(db.rpc("request_email_change", { p_email: email, p_seconds: config.linkSeconds.change_email }));
    refresh();
    return {
      message: msg(
        "If {email} can be used, a link to confirm it is on its way there. Any earlier link no longer works.",
        { email },
      ),
    };
  },
);

export const cancelEmailChange = action({ access: "user", input: noInput }, async ({ db }) => {
  await unwrap(db.rpc("cancel_email_change"));
  redirect("/account?notice=email-kept");
});

export const confirmEmailChange = action({ access: "user", input: linkSchema }, async (_scope, { token }) => {
  await spendEmailLink("change_email", token);
  redirect("/account?notice=email-changed");
});

export const undoEmailChange = action({ access: "public", input: linkSchema }, async (_scope, { token }) => {
  await spendEmailLink("undo_email_change", token);
  redirect("/sign-in?notice=email-restored");
});

export const endOtherSessions = action(
  { access: "user", recentAuth: true, input: z.object({ id: id.optional() }) },
  async ({ db }, { id }) => {
    await unwrap(db.rpc("end_other_sessions", { p_id: id }));
    refresh();
  },
);

export const deleteAccount = action(
  { access: "user", recentAuth: "factor", input: deletionSchema },
  async ({ db }, { email, teams }, viewer) => {
    if (email !== viewer.email) throw invalidField("email", msg("That is not this account's address."));
    await unwrap(db.rpc("delete_account", { p_teams: teams }));
    await clearSessionCookie();
    redirect("/sign-in?notice=account-deleted");
  },
);

export const setTheme = action({ access: "user", inTeam: true, input: themeSchema }, (_scope, { theme }) =>
  writeTheme(theme),
);

export const setLanguage = action(
  { access: "public", asCaller: true, input: languageSchema },
  async (scope, { language }) => {
    await chooseLanguage(scope, language);
    refresh();
  },
);

export const setTimeZone = action({ access: "user", input: zoneSchema }, async (scope, { zone }) => {
  await chooseZone(scope, zone);
  refresh();
  return { message: msg("Your time zone is saved.") };
});
