import { ImportChoice } from "@/components/posts/import-choice";
import { PostDate } from "@/components/posts/post-date";
import type { PageOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { ActionButton } from "@/components/ui/form";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import { plainExcerpt } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { cancelImport } from "@/lib/imports/actions";
import { getImport } from "@/lib/imports/queries";
import { upgradePath } from "@/lib/security/origin";

export const generateMetadata = pageTitle("Import");

export default async function ImportPage(props: PageOf<"workspace" | "id">) {
  const params = await props.params;
  const { workspace, data } = await requireWorkspace(params.workspace, "posts:write", (scope) =>
    getImport(scope, params.id),
  );
  const t = await getT();
  const { id, state, failure, done, as_drafts, report } = data;
  const base = `/w/${workspace.id}/posts`;
  const [{ total }, hidden] = [report, { workspace: workspace.id, id }];
  const outcome =
    as_drafts || !report.published
      ? t("None is published.")
      : t("Published {count, plural, one {# post} other {# posts}}.", { count: report.published });
  // A report from an earlier release does not say which of its notes are serious.
  const warnings = report.notes.slice(0, report.serious);
  const remarks = report.notes.slice(warnings.length);
  return (
    <>
      <PageHeader
        title={t("Import")}
        text={
          report.total > report.sample.length &&
          t("The first {count} of {total, plural, one {# post} other {# posts}}.", {
            count: report.sample.length,
            total,
          })
        }
      >
        {state === "preview" && (
          <ActionButton action={cancelImport} hidden={hidden}>
            {t("Choose another file")}
          </ActionButton>
        )}
        {(state === "done" || state === "failed") && (
          <ButtonLink variant="secondary" href={`${base}/transfer`}>
            {t("Choose another file")}
          </ButtonLink>
        )}
        {state === "done" && <ButtonLink href={base}>{t("See the posts")}</ButtonLink>}
      </PageHeader>
      {report.problemCount > 0 && (
        <Alert tone="error">
          {t("Nothing was imported. Fix {count, plural, one {# problem} other {# problems}}, then upload again.", {
            count: report.problemCount,
          })}
        </Alert>
      )}
      {state === "failed" && (
        <Alert tone="error">
          {t("Nothing was imported.")} {t.restate(failure ?? "")}{" "}
          {upgradePath(workspace.id) && (
            <a href={upgradePath(workspace.id)} className="font-medium underline">
              {t("See the plans")}
            </a>
          )}
        </Alert>
      )}
      {state === "done" && (
        <Alert tone="success">
          {report.total
            ? `${t("Imported {count, plural, one {# post} other {# posts}}.", { count: total })} ${outcome}`
            : t("Imported the files. Now import the next part.")}
        </Alert>
      )}
      {state === "running" && (
        <>
          <progress aria-label={t("Import")} value={done} max={report.total} />
          <KeepFresh />
        </>
      )}
      {state === "preview" && warnings.length > 0 && (
        <Alert tone="warning">
          <ul aria-label={t("Warnings")} className="flex list-disc flex-col gap-1 ps-4">
            {warnings.map((note) => (
              <li key={note}>{t.restate(note)}</li>
            ))}
          </ul>
        </Alert>
      )}
      {state === "preview" && report.total + report.files > 0 && <ImportChoice report={report} hidden={hidden} />}
      {state === "preview" && remarks.length > 0 && (
        <ul aria-label={t("Notes")} className="flex list-disc flex-col gap-1 ps-8 wrap-anywhere text-muted">
          {remarks.map((note) => (
            <li key={note}>{t.restate(note)}</li>
          ))}
        </ul>
      )}
      <Rows label={t("Problems")}>
        {report.problems.map(({ where, message }, index) => (
          <Row key={index} title={t.restate(where)} text={t.restate(message)} />
        ))}
      </Rows>
      <Rows label={t("Preview")}>
        {report.sample.map(({ title, body, status, created_at }, index) => (
          <Row
            key={index}
            title={title}
            badge={status === "published" ? t("was published") : undefined}
            text={<bdi>{plainExcerpt(body)}</bdi>}
          >
            {created_at && <PostDate at={created_at} as="day" className="whitespace-nowrap text-muted" />}
          </Row>
        ))}
      </Rows>
    </>
  );
}
