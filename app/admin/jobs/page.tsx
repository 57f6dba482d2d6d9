import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { ActionButton } from "@/components/ui/form";
import { When } from "@/components/ui/time";
import { retryJob } from "@/lib/admin/actions";
import { listFailedJobs } from "@/lib/admin/queries";
import { requireAdmin } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";

export default async function JobsPage(props: PageOf) {
  const { cursor } = await queryOf(props);
  const { data } = await requireAdmin((scope) => listFailedJobs(scope, cursor));
  const t = await getT();
  return (
    <>
      <PageHeader
        title={t("Failed jobs")}
        text={t("Each is tried again by itself, at growing intervals, until its attempts run out.")}
      />
      <Rows label={t("Failed jobs")} empty={t("No job has failed.")}>
        {data.rows.map(({ id, task, attempts, max_attempts, error, run_at }) => (
          <Row
            key={id}
            title={task}
            badge={attempts < max_attempts ? t.rich("Next try {when}", { when: <When at={run_at} /> }) : t("Given up")}
            text={t("Attempt {attempts} of {max}: {error}", { attempts, max: max_attempts, error })}
          >
            <ActionButton action={retryJob} hidden={{ id }}>
              {t("Retry now")}
            </ActionButton>
          </Row>
        ))}
      </Rows>
      <Pager query={{ cursor }} next={data.next} />
    </>
  );
}
