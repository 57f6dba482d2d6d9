import { Dialog } from "@/components/ui/dialog";
import { Row, Rows } from "@/components/ui/rows";
import type { Translate } from "@/lib/i18n/types";
import { useT } from "@/lib/i18n/use-t";
import { forgetRecord } from "@/lib/sso/actions";
import type { Settings } from "@/lib/sso/queries";

type Problem = Settings["unsettled"][number];

const explain = ({ kind, record, account }: Problem, t: Translate) =>
  ({
    still_member: t(
      "The directory has deactivated {record}, and this account is still a member. Remove it under Members.",
      { record },
    ),
    second_account: t(
      "This account goes by {record}, whose record is tied to another. Remove it under Members if it is not needed.",
      { record },
    ),
    address_taken: t(
      "The account of {account} still has this address, so whoever reads its mail can open that account, and cannot get their own. Have {account} change it under Account.",
      { account },
    ),
    unmanaged: t("A member at one of your domains whom the directory does not know, so it cannot end their access."),
  })[kind];

export function Unsettled({ problems }: { problems: Problem[] }) {
  const t = useT();
  if (!problems.length) return null;
  return (
    <>
      <h3 className="font-medium">{t("For you to settle")}</h3>
      <Rows label={t("For you to settle")}>
        {problems.map((problem) => (
          <Row
            key={problem.kind + problem.account}
            title={problem.kind === "address_taken" ? problem.record : problem.account}
            text={explain(problem, t)}
          />
        ))}
      </Rows>
    </>
  );
}

export function InactiveRecords({ workspace, records }: { workspace: string; records: Settings["inactive"] }) {
  const t = useT();
  if (!records.length) return null;
  return (
    <details>
      <summary className="cursor-pointer font-medium">{t("Inactive records")}</summary>
      <p className="my-3 text-muted">
        {t("Each keeps its person out. These are the latest {count}.", { count: records.length })}
      </p>
      <Rows label={t("Inactive records")}>
        {records.map(({ id, address, isDeleted }) => (
          <Row key={id} title={address} text={isDeleted ? t("Deleted by the directory") : t("Deactivated")}>
            <Dialog
              action={forgetRecord}
              hidden={{ workspace, id }}
              trigger={t("Delete")}
              title={t("Delete the record of {address}?", { address })}
              text={t(
                "They can then be invited, or join again if your provider still signs them in. Your provider can add the address afresh, for them or for someone new.",
              )}
              submit={t("Delete record")}
              destructive
            />
          </Row>
        ))}
      </Rows>
    </details>
  );
}
