import { UploadForm } from "@/components/files/upload-form";
import type { PageOf } from "@/components/shell/page-props";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/field";
import { Card, PageHeader } from "@/components/ui/layout";
import { config } from "@/lib/config";
import { formatBytes, plural } from "@/lib/format";
import { requireWorkspace } from "@/lib/guard/page";
import { uploadLimit } from "@/lib/guard/upload";

export const metadata = { title: "Import and export" };

const FORMATS = { csv: "CSV", json: "JSON", zip: "Markdown and files (zip)" };

export default async function TransferPage({ params }: PageOf<"workspace">) {
  const { workspace } = await requireWorkspace((await params).workspace, "posts:read");
  const [maxBytes, { maxPosts }] = [uploadLimit(config.imports.maxZipBytes), config.imports];
  return (
    <>
      <PageHeader title={metadata.title} />
      {workspace.permissions.includes("posts:write") && (
        <Card
          title="Import"
          text={`Markdown files, or a zip of a Jekyll, Hugo or Astro site, an Obsidian vault or a Notion export, with its images. An export from Ghost or WordPress. CSV or JSON with a title and a body. Up to ${plural(maxPosts, "post")}, in ${formatBytes(uploadLimit(config.imports.maxBytes))} of text or a zip of ${formatBytes(maxBytes)}. You see a preview first.`}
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
      <Card title="Export" text="Every post that is not in the trash.">
        <form action={`/api/w/${workspace.id}/export`} className="flex flex-wrap gap-2">
          {Object.entries(FORMATS).map(([format, label]) => (
            <Button key={format} type="submit" variant="secondary" name="format" value={format}>
              {label}
            </Button>
          ))}
        </form>
      </Card>
    </>
  );
}
