import { unwrap } from "../db/result";
import type { Feature } from "../feature";
import { msg } from "../i18n/marks.mjs";
import { translatorFor } from "../i18n/translator";
import { composer } from "../mail/task";
import { appUrl } from "../security/origin";
import { formatPrice, OPTIONS } from "./plans";
import { getOwnedSubscription, getSubscription } from "./queries";
import { explain, hasEnded, priceFor } from "./words";

const SHOWN_MS = 14 * 86_400_000;

export const noticeAt: NonNullable<Feature["notice"]> = async (
  place,
  scope,
  workspace,
  reader = Promise.resolve(translatorFor("en")),
) => {
  const id = scope.workspaceId;
  if (place === "invite") {
    const seat = await unwrap(scope.db.rpc("seat_price", { p_workspace_id: id }));
    if (!seat) return undefined;
    const { amount, currency, interval } = seat as { amount: number; currency: string; interval: string };
    const t = await reader;
    const cost = priceFor(interval, formatPrice(amount, currency, t.locale), t);
    const text = t(
      OPTIONS.tax === "exclusive"
        ? "Each person who joins adds {cost}, plus tax, to the bill, counted from that day or from the end of a trial. An invitation costs nothing."
        : "Each person who joins adds {cost} to the bill, counted from that day or from the end of a trial. An invitation costs nothing.",
      { cost },
    );
    return { tone: "plain", text };
  }
  const [subscription, { role, closed, permissions }, t] = await Promise.all([
    OPTIONS.notices ? getSubscription(scope) : null,
    workspace,
    reader,
  ]);
  if (closed === "suspended" && role === "owner") {
    const owned = await getOwnedSubscription(scope, id).catch(() => null);
    if (!owned || hasEnded(owned.status) || owned.cancels_at) return undefined;
    const link = { href: `/w/${id}/settings/billing/cancel`, label: t("Cancel the subscription") };
    return { tone: "warning", text: t("This workspace is still being charged for."), link };
  }
  if (!subscription?.notice || !permissions.includes("billing:manage")) return undefined;
  const { notice, noticed_at } = subscription;
  const text = explain(subscription, t);
  if (!text || (notice === "lapsed" && !(Date.now() - Date.parse(noticed_at ?? "") < SHOWN_MS))) return undefined;
  return {
    tone: notice === "payment_failed" ? "error" : "warning",
    text,
    link: { href: `/w/${id}/settings/billing`, label: t("Go to billing") },
  };
};

const SUBJECTS: Record<string, string> = {
  trial_ending: msg("Your trial is about to end"),
  payment_failed: msg("A payment failed"),
  lapsed: msg("Your plan has lapsed"),
};

/** Sends nothing if the matter was settled while the mail waited. */
export const noticeMail = composer(async ({ data, sql, t }) => {
  const [row] = (
    await sql(
      "select s.*, w.name, w.suspended_at from public.subscriptions s join public.workspaces w on w.id = workspace_id where w.id = $1 and notice = $2",
      [data.workspace, data.notice],
    )
  ).rows;
  const text = row && explain(row as Parameters<typeof explain>[0], t);
  if (!text || (row.suspended_at && hasEnded(row.status))) return null;
  const subject = row.status === "canceled" ? t("Your plan has ended") : t(SUBJECTS[data.notice!]!);
  if (row.suspended_at)
    return {
      subject,
      paragraphs: [
        t("The workspace {name} is suspended, and its subscription goes on until you cancel it.", { name: row.name }),
      ],
      button: { label: t("Cancel the subscription"), url: appUrl(`/w/${data.workspace}/settings/billing/cancel`) },
    };
  return {
    subject,
    paragraphs: [t("This is about the workspace {name}.", { name: row.name }), text],
    button: { label: t("Go to billing"), url: appUrl(`/w/${data.workspace}/settings/billing`) },
  };
});
