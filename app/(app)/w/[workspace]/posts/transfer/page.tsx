import { UploadForm } from "@/components/files/upload-form";
import { ExportCard } from "@/components/posts/export-card";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Select } from "@/components/ui/field";
import { Card, PageHeader } from "@/components/ui/layout";
import { config } from "@/lib/config";
import { formatBytes } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";
import { uploadLimit } from "@/lib/guard/upload";
import { getT, pageTitle } from "@/lib/i18n/server";
import { listParts } from "@/lib/posts/parts";

export const generateMetadata = pageTitle("Import and export");

export default async function TransferPage(props: PageOf<"workspace">) {
  const { from, first } = await queryOf(props);
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "posts:read", (scope) =>
    listParts(scope, from),
  );
  const t = await getT();
  const [maxBytes, { maxPosts }] = [uploadLimit(config.imports.maxZipBytes), config.imports];
  return (
    <>
      <PageHeader title={t("Import and export")} />
      {workspace.permissions.includes("posts:write") && (
        <Card
          title={t("Import")}
          text={t(
            "Markdown files, or a zip of a Jekyll, Hugo or Astro site, an Obsidian vault or a Notion export, with its images. An export from Ghost or WordPress. CSV or JSON with a title and a body. Up to {max} posts, in {size} of text or a zip of {size2}. You see a preview first, and nothing is published unless you choose that.",
            { max: maxPosts, size: formatBytes(uploadLimit(config.imports.maxBytes)), size2: formatBytes(maxBytes) },
          )}
        >
          <UploadForm
            url={`/api/w/${workspace.id}/imports`}
            label={t("Files to import")}
            submit={t("Preview import")}
            multiple
            maxBytes={maxBytes}
          >
            <Select
              name="dates"
              label={t("Dates like 03/04/2026")}
              options={{ "": t("Tell me if it is unclear"), dmy: t("Day first"), mdy: t("Month first") }}
            />
          </UploadForm>
        </Card>
      )}
      <ExportCard workspace={workspace.id} {...data} first={Math.max(1, parseInt(first ?? "") || 1)} />
    </>
  );
}
