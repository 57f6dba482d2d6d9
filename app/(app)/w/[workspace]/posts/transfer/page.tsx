import { UploadForm } from "@/components/files/upload-form";
import { ExportCard } from "@/components/posts/export-card";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Select } from "@/components/ui/field";
import { Card, PageHeader } from "@/components/ui/layout";
import { config } from "@/lib/config";
import { formatBytes, plural } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";
import { uploadLimit } from "@/lib/guard/upload";
import { listParts } from "@/lib/posts/parts";

export const metadata = { title: "Import and export" };

export default async function TransferPage(props: PageOf<"workspace">) {
  const { from, first } = await queryOf(props);
  const { workspace, data } = await requireWorkspace((await props.params).workspace, "posts:read", (scope) =>
    listParts(scope, from),
  );
  const [maxBytes, { maxPosts }] = [uploadLimit(config.imports.maxZipBytes), config.imports];
  return (
    <>
      <PageHeader title={metadata.title} />
      {workspace.permissions.includes("posts:write") && (
        <Card
          title="Import"
          text={`Markdown files, or a zip of a Jekyll, Hugo or Astro site, an Obsidian vault or a Notion export, with its images. An export from Ghost or WordPress. CSV or JSON with a title and a body. Up to ${plural(maxPosts, "post")}, in ${formatBytes(uploadLimit(config.imports.maxBytes))} of text or a zip of ${formatBytes(maxBytes)}. You see a preview first, and nothing is published unless you choose that.`}
        >
          <UploadForm
            url={`/api/w/${workspace.id}/imports`}
            label="Files to import"
            submit="Preview import"
            multiple
            maxBytes={maxBytes}
          >
            <Select
              name="dates"
              label="Dates like 03/04/2026"
              options={{ "": "Tell me if it is unclear", dmy: "Day first", mdy: "Month first" }}
            />
          </UploadForm>
        </Card>
      )}
      <ExportCard workspace={workspace.id} {...data} first={Math.max(1, parseInt(first ?? "") || 1)} />
    </>
  );
}
