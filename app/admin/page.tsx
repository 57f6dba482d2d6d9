import { BarChart } from "@/components/admin/bar-chart";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { hourlyCounts, listPlatformLog } from "@/lib/admin/queries";
import { describeDetails, sentence } from "@/lib/format";
import { requireAdmin } from "@/lib/guard/page";

const CHARTS = {
  sign_in_failure: "Failed sign-ins",
  lockout: "Lockouts",
  denial: "Denied requests",
  csp_report: "CSP reports",
};

export default async function OverviewPage(props: PageOf) {
  const { cursor } = await queryOf(props);
  const { data } = await requireAdmin((scope) =>
    Promise.all([hourlyCounts(scope, 72), listPlatformLog(scope, cursor)]),
  );
  const [countsOf, log] = data;
  return (
    <>
      <PageHeader title="Overview" />
      <div className="grid gap-4 sm:grid-cols-2">
        {Object.entries(CHARTS).map(([kind, title]) => (
          <BarChart key={kind} title={title} bars={countsOf(kind)} />
        ))}
      </div>
      <h2 className="text-base font-semibold">Platform log</h2>
      <Rows label="Platform log" empty="Nothing has happened yet.">
        {log.rows.map(({ id, action, actor, details, address, created_at }) => (
          <Row
            key={id}
            title={sentence(action)}
            text={[actor, describeDetails(details), address].filter(Boolean).join(" · ")}
          >
            <Time at={created_at} />
          </Row>
        ))}
      </Rows>
      <Pager query={{ cursor }} next={log.next} />
    </>
  );
}
