import { BarChart } from "@/components/admin/bar-chart";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { hourlyCounts, listPlatformLog } from "@/lib/admin/queries";
import { describePlatformAction } from "@/lib/admin/words";
import { describeDetails } from "@/lib/format";
import { requireAdmin } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT } from "@/lib/i18n/server";

const CHARTS = {
  sign_in_failure: msg("Failed sign-ins"),
  lockout: msg("Lockouts"),
  denial: msg("Denied requests"),
  csp_report: msg("CSP reports"),
};

export default async function OverviewPage(props: PageOf) {
  const { cursor } = await queryOf(props);
  const { data } = await requireAdmin((scope) =>
    Promise.all([hourlyCounts(scope, 72), listPlatformLog(scope, cursor)]),
  );
  const t = await getT();
  const [countsOf, log] = data;
  return (
    <>
      <PageHeader title={t("Overview")} />
      <div className="grid gap-4 sm:grid-cols-2">
        {Object.entries(CHARTS).map(([kind, title]) => (
          <BarChart key={kind} title={t(title)} bars={countsOf(kind)} />
        ))}
      </div>
      <h2 className="text-base font-semibold">{t("Platform log")}</h2>
      <Rows label={t("Platform log")} empty={t("Nothing has happened yet.")}>
        {log.rows.map(({ id, action, actor, details, address, created_at }) => (
          <Row
            key={id}
            title={describePlatformAction(action, t)}
            text={[actor, describeDetails(details, t), address].filter(Boolean).join(" · ")}
          >
            <Time at={created_at} />
          </Row>
        ))}
      </Rows>
      <Pager query={{ cursor }} next={log.next} />
    </>
  );
}
