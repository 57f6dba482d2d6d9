import { Time } from "@/components/ui/time";
import { askAhead } from "@/lib/guard/page";
import { preloaded } from "@/lib/guard/preload";
import { type Change, listActivity } from "@/lib/resource/activity";
import type { StoredRow, View } from "./view";

const SHOWN = 30;
const THROUGH: Record<string, string> = { key: "an API key", device: "a device", app: "an app" };

const activityOf = preloaded((table: string, id: string) => askAhead((scope) => listActivity(scope, table, id, SHOWN)));

function Entry<Row>({ view, change }: { view: View<Row>; change: Change }) {
  const { is_creation, actor, has_actor, changed, via, created_at } = change;
  const labels = view.columns.filter(({ name }) => changed?.includes(name)).map(({ label }) => label.toLowerCase());
  const what = labels.length ? `the ${new Intl.ListFormat("en").format(labels)}` : `this ${view.noun}`;
  const nameless = via === "form" ? "Someone who used the public form" : has_actor ? "Someone" : "The system";
  return (
    <li className="flex gap-2.5 text-muted">
      <span className="tone-dot tone-neutral mt-1.5 opacity-40" />
      <p className="min-w-0 wrap-anywhere">
        <bdi className="font-medium text-ink">{actor ?? nameless}</bdi> {is_creation ? "created" : "changed"} {what}
        {via && THROUGH[via] && `, through ${THROUGH[via]}`} · <Time at={created_at} />
      </p>
    </li>
  );
}

/** Who changed which of a row's fields, and when. It names only the view's columns, and the people whom the reader may see. */
export async function Activity<Row extends StoredRow>({ view, row }: { view: View<Row>; row: Row }) {
  const changes = await activityOf(view.table, row.id);
  if (!changes.length) return <p className="text-muted">No changes are on record.</p>;
  return (
    <>
      <ol className="flex flex-col gap-2">
        {changes.map((change) => (
          <Entry key={change.id} view={view} change={change} />
        ))}
      </ol>
      {changes.length === SHOWN && <p className="mt-2 text-[13px] text-muted">These are the latest {SHOWN}.</p>}
    </>
  );
}
