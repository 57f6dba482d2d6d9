import { EntryRow } from "@/components/audit/entry-row";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Button } from "@/components/ui/button";
import { Field, Select } from "@/components/ui/field";
import { FilterForm } from "@/components/ui/filter-form";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Rows } from "@/components/ui/rows";
import { ZoneField } from "@/components/ui/zone";
import { listAuditEvents } from "@/lib/audit/queries";
import { auditFilterSchema } from "@/lib/audit/schema";
import { CORE_WORDING, describeAction, describeEntry } from "@/lib/audit/words";
import { env } from "@/lib/env";
import { FEATURES } from "@/lib/features";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Audit log");

const WORDING: Record<string, string> = Object.assign({}, CORE_WORDING, ...FEATURES.map(({ wording }) => wording));
const DECLARED = [...Object.keys(WORDING), ...FEATURES.flatMap(({ events = [] }) => events)];

export default async function AuditPage(props: PageOf<"workspace">) {
  const filter = auditFilterSchema.parse(await queryOf(props));
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "audit:read", (scope) =>
    listAuditEvents(scope, filter, FEATURES),
  );
  const t = await getT();
  // An action that no feature declares is offered once it is seen.
  const offered = new Set([
    ...DECLARED,
    ...data.rows.map(({ action }) => action),
    ...(filter.action ? [filter.action] : []),
  ]);
  const actions = [...offered].sort().map((action) => [action, describeAction(action, WORDING, t)]);
  return (
    <>
      <PageHeader
        title={t("Audit log")}
        text={t("Who did what in the last {count, plural, one {# day} other {# days}}.", {
          count: env().AUDIT_RETENTION_DAYS,
        })}
      />
      <FilterForm className="grid grid-cols-2 gap-3 lg:grid-cols-4">
        <Select
          name="action"
          label={t("Action")}
          options={{ "": t("Any"), ...Object.fromEntries(actions) }}
          defaultValue={filter.action}
        />
        <Field
          name="actor"
          label={t("Person")}
          placeholder={t("Name or address")}
          defaultValue={filter.actor}
          required={false}
        />
        <Field name="from" label={t("From")} type="date" defaultValue={filter.from} required={false} />
        <Field name="to" label={t("To")} type="date" defaultValue={filter.to} required={false} />
        <div className="col-span-full flex flex-wrap items-center gap-2">
          <Button type="submit">{t("Filter")}</Button>
          <Button type="submit" variant="secondary" formAction={`/api/w/${workspace.id}/audit`}>
            {t("Export CSV")}
          </Button>
          <ZoneField defaultValue={filter.zone} />
        </div>
      </FilterForm>
      <Rows label={t("Entries")} empty={t("No entries match.")}>
        {data.rows.map((entry) => {
          const { words, rest } = describeEntry(entry, WORDING, t);
          const from = entry.address && t("from {address}", { address: entry.address });
          const actor = entry.actor !== entry.actorName && entry.actor;
          const about =
            entry.target !== entry.targetName && entry.target && t("about {email}", { email: entry.target });
          return <EntryRow key={entry.id} words={words} facts={[actor, about, rest, from]} at={entry.created_at} />;
        })}
      </Rows>
      <Pager query={filter} next={data.next} />
    </>
  );
}
