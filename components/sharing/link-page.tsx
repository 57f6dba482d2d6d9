import { Details } from "@/components/resource/row-page";
import { Thumbnail } from "@/components/resource/thumbnail";
import type { Column } from "@/components/resource/view";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Card } from "@/components/ui/layout";
import { When } from "@/components/ui/time";
import { loadPublic } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";
import { appUrl } from "@/lib/security/origin";
import { linkPath } from "@/lib/sharing/addresses";
import { openLink, type SharedRow } from "@/lib/sharing/links";
import { Address } from "./address";
import { Frame } from "./frame";

function Files({ files, token }: { files: SharedRow["files"]; token: string }) {
  if (!files.length) return <span className="text-muted">—</span>;
  return (
    <ul className="flex flex-wrap gap-3">
      {files.map((file) => {
        const href = `/api/shared/${file.id}?${new URLSearchParams({ token })}`;
        return (
          <li key={file.id}>
            <Thumbnail file={file} href={href} src={`${href}&thumbnail=yes`} />
          </li>
        );
      })}
    </ul>
  );
}

export interface LinkView {
  table: string;
  title: string;
  /** How to show each value. The migration's private.allow_link() is what decides which values there are. */
  columns: Column<SharedRow["values"]>[];
}

/** The page that a link opens. */
export async function LinkPage({ table, title, columns, ...props }: LinkView & Pick<PageOf, "searchParams">) {
  const { token = "", sent } = await queryOf(props);
  const shared = await loadPublic(() => openLink(table, token));
  const t = await getT();
  // Not notFound(), whose page is blank without JavaScript.
  if (!shared)
    return (
      <Frame
        title={t("This link no longer works")}
        text={t("It has expired, or what it showed is no longer shared. Ask whoever gave it to you.")}
      />
    );

  const { workspace, values, files, expiresAt } = shared;
  const filesIn = (name: string) => <Files files={files.filter(({ column }) => column === name)} token={token} />;
  const shown = columns
    .filter(({ name }) => Object.hasOwn(values, name))
    .map((column) =>
      column.as === "file" || column.as === "files" ? { cell: () => filesIn(column.name), ...column } : column,
    );
  return (
    <Frame workspace={workspace} title={t.term(title)}>
      {sent !== undefined && (
        <Card
          title={t("Thank you. It has been sent")}
          text={t("Keep this address to see what becomes of it. It is not mailed to you.")}
        >
          <Address label={t("Your link")} url={appUrl(linkPath(table, token))} />
        </Card>
      )}
      <Details view={{ table, columns: shown }} row={values} />
      <p className="text-[13px] text-muted">
        {t("Anyone who has this address can see this page.")}{" "}
        {expiresAt && t.rich("It works until {when}.", { when: <When at={expiresAt} as="moment" /> })}
      </p>
    </Frame>
  );
}
