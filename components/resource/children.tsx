import { Plus } from "lucide";
import type { ReactNode } from "react";
import { Icon } from "@/components/ui/icon";
import { ButtonLink } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import type { Page } from "@/lib/db/paging";
import { askAhead } from "@/lib/guard/page";
import { preloaded } from "@/lib/guard/preload";
import type { Scope, Workspace } from "@/lib/guard/scope";
import { getT, useT } from "@/lib/i18n/server";
import type { Filter } from "@/lib/resource/input";
import { withNext } from "@/lib/security/redirect";
import { mayAddTo } from "./access";
import { thisPage } from "./aside";
import { AddChild, ChildActions, type ChildForm, EditChild } from "./child-dialogs";
import { Grid } from "./grid";
import { may, pathOf, type StoredRow, type View } from "./view";

const SHOWN = { related: 10, children: 50 };

interface Props<Row> {
  workspace?: Workspace;
  by: keyof Row & string;
  id: string;
}

/** A titled part of a row's page. */
export function Section({ title, buttons, children }: { title: string; buttons?: ReactNode; children: ReactNode }) {
  return (
    <section aria-label={title} className="flex flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="grow text-base font-semibold">{title}</h2>
        {buttons}
      </div>
      {children}
    </section>
  );
}

const NoneYet = ({ things }: { things: string }) => {
  const t = useT();
  return (
    <p className="rounded-xl border border-dashed border-control p-6 text-center text-muted">
      {t("No {things} yet.", { things: things.toLowerCase() })}
    </p>
  );
};

/**
 * Makes the section of a row's page that lists the rows whose column `by` points at it. It links to their own pages or,
 * for children whose `form` is given, adds, edits and removes them in place.
 */
export function childrenOf<Row extends StoredRow>(
  viewFor: (workspace: Workspace) => View<Row>,
  list: (scope: Scope, filter: Filter, size: number) => Promise<Page<Row>>,
  form?: ChildForm<Row>,
) {
  const find = (workspaceId = "", filter: Filter, size: number) =>
    askAhead((scope) => list({ ...scope, workspaceId }, filter, size));
  const newest = preloaded((by: string, id: string, workspaceId?: string) =>
    find(workspaceId, { [by]: id }, SHOWN.related),
  );
  const inOrder = (by: string, id: string, workspaceId?: string, cursor?: string) =>
    find(workspaceId, { [by]: id, sort: "created_at", cursor }, SHOWN.children);
  const firstInOrder = preloaded(inOrder);

  async function Related({ view, by, id }: Props<Row> & { view: View<Row> }) {
    const data = await newest(by, id, view.workspace?.id);
    const mayAdd = by === view.parent?.by ? await mayAddTo(view, id) : may("create", view);
    const [base, own] = [pathOf(view), view.columns.find(({ name }) => name === by)];
    const isAmbiguous = own?.from === view.table || view.columns.filter(({ from }) => from === own?.from).length > 1;
    const t = await getT();
    const buttons = (
      <>
        {data.next && (
          <ButtonLink variant="quiet" href={`${base}?${by}=${id}`}>
            {t("See all")}
          </ButtonLink>
        )}
        {mayAdd && (
          <ButtonLink variant="secondary" href={withNext(`${base}/new?${by}=${id}`, (await thisPage()).address)}>
            <Icon of={Plus} /> {t("Add {thing}", { thing: view.noun })}
          </ButtonLink>
        )}
      </>
    );
    return (
      <Section
        title={
          own && isAmbiguous
            ? t("{things} with this as their {label}", { things: view.title, label: own.label.toLowerCase() })
            : t.term(view.title)
        }
        buttons={buttons}
      >
        {data.rows.length ? <Grid view={without(view, by)} rows={data.rows} /> : <NoneYet things={view.title} />}
      </Section>
    );
  }

  async function InPlace({ view, by, id }: Props<Row> & { view: View<Row> }) {
    const { query } = await thisPage();
    const [name, base] = [`${view.table}_cursor`, pathOf(view)];
    const cursor = query.get(name);
    const { rows, next } = await (cursor
      ? inOrder(by, id, view.workspace?.id, cursor)
      : firstInOrder(by, id, view.workspace?.id));
    const mayWrite = await mayAddTo(view, id);
    const shared = { view, form: form!, parent: id };
    const t = await getT();
    const buttons = (
      <>
        {(rows.length > 0 || (mayWrite && view.importable)) && (
          <ButtonLink variant="quiet" href={`${base}?${by}=${id}`}>
            {mayWrite && view.importable ? t("Search or import") : t("Search")}
          </ButtonLink>
        )}
        {mayWrite && <AddChild key={`${rows.length}:${rows.at(-1)?.id}`} {...shared} />}
      </>
    );
    return (
      <Section title={t.term(view.title)} buttons={buttons}>
        {rows.length ? (
          <Grid
            view={without(view, by)}
            rows={rows}
            actions={mayWrite ? (row) => <ChildActions view={view} row={row} /> : undefined}
          />
        ) : (
          <NoneYet things={view.title} />
        )}
        {mayWrite && rows.map((row) => <EditChild key={`${row.id}:${row.version}`} {...shared} row={row} />)}
        <Pager query={Object.fromEntries(query)} next={next} name={name} />
      </Section>
    );
  }

  function Children(props: Props<Row>) {
    // A personal resource's view and list ignore the workspace.
    const view = viewFor(props.workspace!);
    const Shown = form && props.by === view.parent?.by ? InPlace : Related;
    return may("read", view) && <Shown {...props} view={view} />;
  }

  return Object.assign(Children, {
    /** @deprecated A page's guard now starts its sections' queries by itself. */
    ask: (by: keyof Row & string, id: string, workspaceId?: string) => void newest(by, id, workspaceId).catch(() => {}),
  });
}

const without = <Row,>(view: View<Row>, column: string) => ({
  ...view,
  columns: view.columns.filter(({ name }) => name !== column),
});
