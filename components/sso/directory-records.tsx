import { Dialog } from "@/components/ui/dialog";
import { Row, Rows } from "@/components/ui/rows";
import { forgetRecord } from "@/lib/sso/actions";
import type { Settings } from "@/lib/sso/queries";

type Problem = Settings["unsettled"][number];

const explain = ({ kind, record, account }: Problem) =>
  ({
    still_member: `The directory has deactivated ${record}, and this account is still a member. Remove it under Members.`,
    second_account: `This account goes by ${record}, whose record is tied to another. Remove it under Members if it is not needed.`,
    address_taken: `The account of ${account} still has this address, so whoever reads its mail can open that account, and cannot get their own. Have ${account} change it under Account.`,
    unmanaged: "A member at one of your domains whom the directory does not know, so it cannot end their access.",
  })[kind];

export function Unsettled({ problems }: { problems: Problem[] }) {
  if (!problems.length) return null;
  return (
    <>
      <h3 className="font-medium">For you to settle</h3>
      <Rows label="For you to settle">
        {problems.map((problem) => (
          <Row
            key={problem.kind + problem.account}
            title={problem.kind === "address_taken" ? problem.record : problem.account}
            text={explain(problem)}
          />
        ))}
      </Rows>
    </>
  );
}

export function InactiveRecords({ workspace, records }: { workspace: string; records: Settings["inactive"] }) {
  if (!records.length) return null;
  return (
    <details>
      <summary className="cursor-pointer font-medium">Inactive records</summary>
      <p className="my-3 text-muted">Each keeps its person out. These are the latest {records.length}.</p>
      <Rows label="Inactive records">
        {records.map(({ id, address, isDeleted }) => (
          <Row key={id} title={address} text={isDeleted ? "Deleted by the directory" : "Deactivated"}>
            <Dialog
              action={forgetRecord}
              hidden={{ workspace, id }}
              trigger="Delete"
              title={`Delete the record of ${address}?`}
              text="They can then be invited, or join again if your provider still signs them in. Your provider can add the address afresh, for them or for someone new."
              submit="Delete record"
              destructive
            />
          </Row>
        ))}
      </Rows>
    </details>
  );
}
