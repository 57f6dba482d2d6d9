import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/field";
import { Facts, Row } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { settleRecovery } from "@/lib/admin/actions";
import type { findRecoveries } from "@/lib/admin/queries";

type Account = Awaited<ReturnType<typeof findRecoveries>>["rows"][number];

const FACTORS = {
  "": "Choose",
  keep: "Keep them: the owner has them",
  remove: "Remove them: they are lost, or not the owner's",
};

export function RecoveryCase({ account, isOwn }: { account: Account; isOwn: boolean }) {
  const { id, name, email, former, asked_by, asked_at, due_at, is_contested, created_at, factors_since } = account;
  const text = (
    <>
      <span className={`block ${is_contested ? "text-warning" : "text-ink"}`}>
        {is_contested && "Contested. "}
        {asked_by && (
          <>
            Claimed by {asked_by} <When at={asked_at} />.{" "}
          </>
        )}
        {due_at ? (
          <>
            It can be finished from <When at={due_at} as="moment" />.
          </>
        ) : (
          asked_by && "No recovery is running."
        )}
      </span>
      <span className="block">{former.length ? `${email}, formerly ${former.join(", ")}` : email}</span>
      Joined <When at={created_at} as="day" />.{" "}
      {factors_since.length ? (
        <>
          Factors added{" "}
          <Facts
            of={factors_since.map((at) => (
              <When key={at} at={at} />
            ))}
          />
          .
        </>
      ) : (
        "No second factor."
      )}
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
