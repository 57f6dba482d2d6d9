import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { listOwnEvents } from "@/lib/account/queries";
import { describeEvent } from "@/lib/auth/events";
import { describeDetails } from "@/lib/format";
import { requireUser } from "@/lib/guard/page";

export const metadata = { title: "Activity" };

export default async function ActivityPage(props: PageOf) {
  const { cursor } = await queryOf(props);
  const { data } = await requireUser((scope) => listOwnEvents(scope, cursor));
  return (
    <>
      <PageHeader title="Activity" text="Sign-ins, and changes to your account's security." />
      <Rows label="Events" empty="Nothing has happened lately.">
        {data.rows.map(({ id, action, address, details, created_at }) => (
          <Row
            key={id}
            title={describeEvent(action)}
            text={[address, describeDetails(details)].filter(Boolean).join(" · ")}
          >
            <Time at={created_at} />
          </Row>
        ))}
      </Rows>
      <Pager query={{ cursor }} next={data.next} />
    </>
  );
}
