import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { Facts, Row } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { settleRecovery } from "@/lib/admin/actions";
import type { findRecoveries } from "@/lib/admin/queries";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/server";

type Account = Awaited<ReturnType<typeof findRecoveries>>["rows"][number];

const FACTORS = {
  "": msg("Choose"),
  keep: msg("Keep them: the owner has them"),
  remove: msg("Remove them: they are lost, or not the owner's"),
};

export function RecoveryCase({ account, isOwn }: { account: Account; isOwn: boolean }) {
  const t = useT();
  const { id, name, email, former, asked_by, asked_at, due_at, is_contested, created_at, factors_since } = account;
  const text = (
    <>
      <span className={`block ${is_contested ? "text-warning" : "text-ink"}`}>
        {is_contested && t("Contested.") + " "}
        {asked_by && t.rich("Claimed by {email} {when}.", { email: asked_by, when: <When at={asked_at} /> })}
        {due_at
          ? t.rich("It can be finished from {when}.", { when: <When at={due_at} as="moment" /> })
          : asked_by && t("No recovery is running.")}
      </span>
      <span className="block">
        {former.length ? t("{email}, formerly {addresses}", { email, addresses: former.join(", ") }) : email}
      </span>
      {t.rich("Joined {when}.", { when: <When at={created_at} as="day" /> })}{" "}
      {factors_since.length
        ? t.rich("Factors added {when}.", {
            when: (
              <Facts
                of={factors_since.map((at) => (
                  <When key={at} at={at} />
                ))}
              />
            ),
          })
        : t("No second factor.")}
    </>
  );
  const addresses = Object.fromEntries([email, ...former].map((address) => [address, address]));
  return (
    <Row title={name} text={text}>
      {!isOwn && (
        <Dialog
          action={settleRecovery}
          hidden={{ id }}
          trigger={t("Settle")}
          title={t("Who owns the account of {name}?", { name })}
          text={t(
            "Its sessions, password, providers and API keys end at once. The address that you choose gets a link to set a password, and the others are told.",
          )}
          submit={t("Settle the case")}
          destructive
        >
          <Select name="email" label={t("The owner's address")} options={{ "": t("Choose"), ...addresses }} required />
          <Select name="factors" label={t("Second factors")} options={t.each(FACTORS)} required />
        </Dialog>
      )}
    </Row>
  );
}
