import { RecoveryCase } from "@/components/admin/recovery-case";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Notice } from "@/components/ui/alert";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Rows } from "@/components/ui/rows";
import { Search } from "@/components/ui/search";
import { findRecoveries } from "@/lib/admin/queries";
import { requireAdmin } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";

export default async function RecoveriesPage(props: PageOf) {
  const { notice, ...query } = await queryOf(props);
  const { viewer, data } = await requireAdmin((scope) => findRecoveries(scope, query));
  const t = await getT();
  return (
    <>
      <PageHeader
        title={t("Recoveries")}
        text={t(
          "Most finish by themselves. Step in when two people claim one account, once you know by other means whose it is.",
        )}
      />
      <Notice name={notice} from={{ settled: t("The case is settled, and each of its addresses has been told.") }} />
      <Search label={t("Present or former address")} q={query.q} />
      <Rows
        label={t("Recoveries")}
        empty={
          query.q
            ? t("No account with that address has a case, or changed its address lately.")
            : t("No account is being recovered.")
        }
      >
        {data.rows.map((account) => (
          <RecoveryCase key={account.id} account={account} isOwn={account.id === viewer.id} />
        ))}
      </Rows>
      <Pager query={query} next={data.next} />
    </>
  );
}
