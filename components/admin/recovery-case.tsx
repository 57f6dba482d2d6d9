import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { Row } from "@/components/ui/rows";
import { settleRecovery } from "@/lib/admin/actions";
import type { findRecoveries } from "@/lib/admin/queries";
import { formatDate, formatTime, relativeTime } from "@/lib/format";

type Account = Awaited<ReturnType<typeof findRecoveries>>["rows"][number];

const FACTORS = {
  "": "Choose",
  keep: "Keep them: the owner has them",
  remove: "Remove them: they are lost, or not the owner's",
};

export function RecoveryCase({ account, isOwn }: { account: Account; isOwn: boolean }) {
  const { id, name, email, former, asked_by, asked_at, due_at, is_contested, created_at, factors_since } = account;
  const claim = [
    is_contested && "Contested.",
    asked_by && `Claimed by ${asked_by} ${relativeTime(asked_at)}.`,
    due_at ? `It can be finished from ${formatTime(due_at)}.` : asked_by && "No recovery is running.",
  ];
  const text = (
    <>
      <span className={`block ${is_contested ? "text-warning" : "text-ink"}`}>{claim.filter(Boolean).join(" ")}</span>
      <span className="block">{former.length ? `${email}, formerly ${former.join(", ")}` : email}</span>
      Joined {formatDate(created_at)}.{" "}
      {factors_since.length ? `Factors added ${factors_since.map(relativeTime).join(", ")}.` : "No second factor."}
    </>
  );
  const addresses = Object.fromEntries([email, ...former].map((address) => [address, address]));
  return (
    <Row title={name} text={text}>
      {!isOwn && (
        <Dialog
          action={settleRecovery}
          hidden={{ id }}
          trigger="Settle"
          title={`Who owns the account of ${name}?`}
          text="Its sessions, password, providers and API keys end at once. The address that you choose gets a link to set a password, and the others are told."
          submit="Settle the case"
          destructive
        >
          <Select name="email" label="The owner's address" options={{ "": "Choose", ...addresses }} required />
          <Select name="factors" label="Second factors" options={FACTORS} required />
        </Dialog>
      )}
    </Row>
  );
}
