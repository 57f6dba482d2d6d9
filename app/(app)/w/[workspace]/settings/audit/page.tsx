import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { listAuditEvents } from "@/lib/audit/queries";
import { auditFilterSchema } from "@/lib/audit/schema";
import { env } from "@/lib/env";
import { FEATURES } from "@/lib/features";
import { describeDetails, plural, sentence } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";

export const metadata = { title: "Audit log" };

const WORDING: Record<string, string> = Object.assign({}, ...FEATURES.map(({ wording }) => wording));

export default async function AuditPage(props: PageOf<"workspace">) {
  const filter = auditFilterSchema.parse(await queryOf(props));
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "audit:read", (scope) =>
    listAuditEvents(scope, filter),
  );
  return (
    <>
      <PageHeader title="Audit log" text={`Who did what in the last ${plural(env().AUDIT_RETENTION_DAYS, "day")}.`} />
      <form role="search" className="grid grid-cols-2 gap-3 lg:grid-cols-4">
        <Field
          name="action"
          label="Action"
          placeholder="member.added"
          pattern="[a-z_.]*"
          defaultValue={filter.action}
          required={false}
        />
        <Field name="actor" label="Person" placeholder="Address or id" defaultValue={filter.actor} required={false} />
        <Field name="from" label="From (UTC)" type="date" defaultValue={filter.from} required={false} />
        <Field name="to" label="To (UTC)" type="date" defaultValue={filter.to} required={false} />
        <div className="col-span-full flex gap-2">
          <Button type="submit">Filter</Button>
          <Button type="submit" variant="secondary" formAction={`/api/w/${workspace.id}/audit`}>
            Export CSV
          </Button>
        </div>
      </form>
      <Rows label="Entries" empty="No entries match.">
        {data.rows.map((entry) => (
          <Row
            key={entry.id}
            title={WORDING[entry.action] ?? sentence(entry.action)}
            badge={entry.action}
            text={[
              entry.actor ?? entry.actor_id ?? "The system",
              entry.target && `about ${entry.target}`,
              describeDetails(entry.details),
              entry.address,
            ]
              .filter(Boolean)
              .join(" · ")}
          >
            <Time at={entry.created_at} />
          </Row>
        ))}
      </Rows>
      <Pager query={filter} next={data.next} />
    </>
  );
}
