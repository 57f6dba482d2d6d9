import { EntryRow } from "@/components/audit/entry-row";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Button } from "@/components/ui/button";
import { FilterForm } from "@/components/ui/filter-form";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Rows } from "@/components/ui/rows";
import { Choose } from "@/components/ui/search";
import { describeOwnAction, describeOwnEvent } from "@/lib/account/activity";
import { listOwnEvents } from "@/lib/account/queries";
import { auditFilterSchema } from "@/lib/audit/schema";
import { EVENT_ACTIONS } from "@/lib/auth/events";
import { requireUser } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Activity");

export default async function ActivityPage(props: PageOf) {
  const { cursor, action } = auditFilterSchema.parse(await queryOf(props));
  const { viewer, data } = await requireUser((scope) => listOwnEvents(scope, cursor, action));
  const t = await getT();
  const offered = new Set([...EVENT_ACTIONS, ...data.rows.map((row) => row.action), ...(action ? [action] : [])]);
  const actions = [...offered].sort().map((each) => [each, describeOwnAction(each, t)]);
  return (
    <>
      <PageHeader title={t("Activity")} text={t("Sign-ins, and changes to your account and its security.")} />
      <FilterForm className="flex gap-2">
        <Choose name="action" label={t("Action")} value={action} options={[["", t("All activity")], ...actions]} />
        <Button type="submit" variant="secondary" className="not-noscript:hidden">
          {t("Filter")}
        </Button>
      </FilterForm>
      <Rows
        label={t("Events")}
        empty={action ? t("Nothing of that kind has happened lately.") : t("Nothing has happened lately.")}
      >
        {data.rows.map((event) => {
          const { words, rest } = describeOwnEvent(event, t, viewer.name);
          const from = event.address && t("from {address}", { address: event.address });
          return <EntryRow key={event.id} words={words} facts={[from, rest]} at={event.created_at} />;
        })}
      </Rows>
      <Pager query={{ cursor, action }} next={data.next} />
    </>
  );
}
