import { PostDate } from "@/components/posts/post-date";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ActionButton } from "@/components/ui/form";
import { Card, PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { SafeHtml } from "@/components/ui/safe-html";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { renderOnPage } from "@/lib/markdown/on-page";
import { restoreVersion } from "@/lib/posts/actions";
import { getVersion, listVersions } from "@/lib/posts/history";
import { getPost, mayChange } from "@/lib/posts/queries";

export const generateMetadata = pageTitle("History");

export default async function HistoryPage(props: PageOf<"workspace" | "id">) {
  const [{ id, ...params }, { cursor, version }] = [await props.params, await queryOf(props)];
  const { viewer, workspace, data } = await requireWorkspace(params.workspace, "posts:read", (scope) =>
    Promise.all([
      getPost(scope, id),
      listVersions(scope, id, cursor),
      version ? getVersion(scope, id, Number(version)) : undefined,
    ]),
  );
  const t = await getT();
  const [post, versions, shown] = data;
  return (
    <>
      <PageHeader
        title={t("History")}
        text={t("The last 100 versions are kept. Restoring one saves it as a new version.")}
      >
        <ButtonLink variant="secondary" href={`/w/${workspace.id}/posts/${id}`}>
          {t("Back to the post")}
        </ButtonLink>
      </PageHeader>
      {shown && (
        <Card title={t("Version {version}", { version: shown.version })} text={<bdi>{shown.title}</bdi>}>
          <SafeHtml html={await renderOnPage({ id, ...shown })} />
          {mayChange(viewer, workspace, post) && post.status !== "trashed" && (
            <ActionButton
              action={restoreVersion}
              hidden={{ workspace: workspace.id, id, version: shown.version, current: post.version }}
              variant="primary"
              className="self-start"
            >
              {t("Restore this version")}
            </ActionButton>
          )}
        </Card>
      )}
      <Rows label={t("Versions")} empty={t("This post has not been changed yet.")}>
        {versions.rows.map((row) => (
          <Row
            key={row.version}
            title={row.title}
            text={t.rich("Version {version} · saved {when}", {
              version: row.version,
              when: <PostDate at={row.saved_at} />,
            })}
          >
            <ButtonLink variant="secondary" href={`?version=${row.version}`}>
              {t("View")}
            </ButtonLink>
          </Row>
        ))}
      </Rows>
      <Pager query={{ cursor }} next={versions.next} />
    </>
  );
}
