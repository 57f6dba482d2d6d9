import type { PageOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { ActionButton } from "@/components/ui/form";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import { formatDate, plainExcerpt, plural } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";
import { startImport } from "@/lib/imports/actions";
import { getImport } from "@/lib/imports/queries";
import { upgradePath } from "@/lib/security/origin";

export const metadata = { title: "Import" };

export default async function ImportPage(props: PageOf<"workspace" | "id">) {
  const params = await props.params;
  const { workspace, data } = await requireWorkspace(params.workspace, "posts:write", (scope) =>
    getImport(scope, params.id),
  );
  const { id, state, failure, done, report } = data;
  const base = `/w/${workspace.id}/posts`;
  const posts = plural(report.total, "post");
  return (
    <>
      <PageHeader
        title="Import"
        text={report.total > report.sample.length && `The first ${report.sample.length} of ${posts}.`}
      >
        {state !== "running" && (
          <ButtonLink variant="secondary" href={`${base}/transfer`}>
            Choose another file
          </ButtonLink>
        )}
        {state === "preview" && report.total > 0 && (
          <ActionButton action={startImport} hidden={{ workspace: workspace.id, id }} variant="primary">
            Import {posts}
          </ActionButton>
        )}
        {state === "done" && <ButtonLink href={base}>See the posts</ButtonLink>}
      </PageHeader>
      {report.problemCount > 0 && (
        <Alert tone="error">
          Nothing was imported. Fix {plural(report.problemCount, "problem")}, then upload again.
        </Alert>
      )}
      {state === "failed" && (
        <Alert tone="error">
          Nothing was imported. {failure}{" "}
          {upgradePath(workspace.id) && (
            <a href={upgradePath(workspace.id)} className="font-medium underline">
              See the plans
            </a>
          )}
        </Alert>
      )}
      {state === "done" && <Alert tone="success">Imported {posts}.</Alert>}
      {state === "running" && (
        <>
          <progress aria-label="Import" value={done} max={report.total} />
          <KeepFresh />
        </>
      )}
      {state === "preview" && report.published > 0 && (
        <Alert tone="warning">
          {plural(report.published, "post")} will be published, for anyone with the link to read.
        </Alert>
      )}
      {state === "preview" && report.notes.length > 0 && <Alert tone="warning">{report.notes.join(" ")}</Alert>}
      <Rows label="Problems">
        {report.problems.map(({ where, message }, index) => (
          <Row key={index} title={where} text={message} />
        ))}
      </Rows>
      <Rows label="Preview">
        {report.sample.map(({ title, body, status, created_at }, index) => (
          <Row key={index} title={title} badge={status} text={plainExcerpt(body)}>
            {created_at && formatDate(created_at)}
          </Row>
        ))}
      </Rows>
    </>
  );
}
