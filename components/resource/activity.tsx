import { Time } from "@/components/ui/time";
import { askAhead } from "@/lib/guard/page";
import { preloaded } from "@/lib/guard/preload";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, useT } from "@/lib/i18n/server";
import { type Change, listActivity } from "@/lib/resource/activity";
import type { StoredRow, View } from "./view";

const SHOWN = 30;
const THROUGH: Record<string, string> = {
  key: msg("{sentence}, through an API key"),
  device: msg("{sentence}, through a device"),
  app: msg("{sentence}, through an app"),
};

const activityOf = preloaded((table: string, id: string) => askAhead((scope) => listActivity(scope, table, id, SHOWN)));

function Entry<Row>({ view, change }: { view: View<Row>; change: Change }) {
  const t = useT();
  const { is_creation, actor, has_actor, changed, via, created_at } = change;
  const labels = view.columns
    .filter(({ name }) => changed?.includes(name))
    .map(({ label }) => t.term(label.toLowerCase()));

  const nameless = via === "form" ? t("Someone who used the public form") : has_actor ? t("Someone") : t("The system");
  const [who, thing] = [
    <bdi key="who" className="font-medium text-ink">
      {actor ?? nameless}
    </bdi>,
    view.noun,
  ];
  const sentence = is_creation
    ? t.rich("{who} created this {thing}", { who, thing })
    : labels.length
      ? t.rich("{who} changed the {fields}", { who, fields: t.list(labels) })
      : t.rich("{who} changed this {thing}", { who, thing });
  return (
    <li className="flex gap-2.5 text-muted">
      <span className="tone-dot tone-neutral mt-1.5 opacity-40" />
      <p className="min-w-0 wrap-anywhere">
        {via && THROUGH[via] ? t.rich(THROUGH[via], { sentence }) : sentence} · <Time at={created_at} />
      </p>
    </li>
  );
}

/** Who changed which of a row's fields, and when. It names only the view's columns, and the people whom the reader may see. */
export async function Activity<Row extends StoredRow>({ view, row }: { view: View<Row>; row: Row }) {
  const changes = await activityOf(view.table, row.id);
  const t = await getT();
  if (!changes.length) return <p className="text-muted">{t("No changes are on record.")}</p>;
  return (
    <>
      <ol className="flex flex-col gap-2">
        {changes.map((change) => (
          <Entry key={change.id} view={view} change={change} />
        ))}
      </ol>
      {changes.length === SHOWN && (
        <p className="mt-2 text-[13px] text-muted">{t("These are the latest {count}.", { count: SHOWN })}</p>
      )}
    </>
  );
}
