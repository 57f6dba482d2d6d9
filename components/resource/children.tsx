import { Plus } from "lucide";
import { cache } from "react";
import { Icon } from "@/components/ui/icon";
import { ButtonLink } from "@/components/ui/link";
import type { Page } from "@/lib/db/paging";
import { askAhead } from "@/lib/guard/page";
import type { Scope, Workspace } from "@/lib/guard/scope";
import type { Filter } from "@/lib/resource/input";
import { withNext } from "@/lib/security/redirect";
import { mayAddTo } from "./access";
import { thisPage } from "./aside";
import { Grid } from "./grid";
import { may, pathOf, type StoredRow, type View } from "./view";

const SHOWN = 10;

/** Makes the section of a parent's page that lists the rows whose column `by` points at it, and links to add one. */
export function childrenOf<Row extends StoredRow>(
  viewFor: (workspace: Workspace) => View<Row>,
  list: (scope: Scope, filter: Filter, size: number) => Promise<Page<Row>>,
) {
  const rowsOf = cache((by: string, id: string, workspaceId = "") =>
    askAhead((scope) => list({ ...scope, workspaceId }, { [by]: id }, SHOWN)),
  );
  /** The parent's page calls this before its guard, to save a round trip. */
  const ask = (by: keyof Row & string, id: string, workspaceId?: string) => void rowsOf(by, id, workspaceId);

  async function Children({ workspace, by, id }: { workspace?: Workspace; by: keyof Row & string; id: string }) {
    // A personal resource's view and list ignore the workspace.
    const view = viewFor(workspace!);
    if (!may("read", view)) return null;
    const data = await rowsOf(by, id, workspace?.id);
    const mayAdd = by === view.parent?.by ? await mayAddTo(view, id) : may("create", view);
    const [base, own] = [pathOf(view), view.columns.find(({ name }) => name === by)];
    const isAmbiguous = own?.from === view.table || view.columns.filter(({ from }) => from === own?.from).length > 1;
    const title = own && isAmbiguous ? `${view.title} with this as their ${own.label.toLowerCase()}` : view.title;
    return (
      <section aria-label={title} className="flex flex-col gap-3">
        <div className="flex flex-wrap items-center gap-2">
          <h2 className="grow text-base font-semibold">{title}</h2>
          {data.next && (
            <ButtonLink variant="quiet" href={`${base}?${by}=${id}`}>
              See all
            </ButtonLink>
          )}
          {mayAdd && (
            <ButtonLink variant="secondary" href={withNext(`${base}/new?${by}=${id}`, (await thisPage()).path)}>
              <Icon of={Plus} /> Add {view.noun}
            </ButtonLink>
          )}
        </div>
        {data.rows.length ? (
          <Grid view={{ ...view, columns: view.columns.filter((column) => column !== own) }} rows={data.rows} />
        ) : (
          <p className="rounded-xl border border-dashed border-control p-6 text-center text-muted">
            No {view.title.toLowerCase()} yet.
          </p>
        )}
      </section>
    );
  }
  return Object.assign(Children, { ask });
}
