import { ChevronLeft } from "lucide";
import { UploadForm } from "@/components/files/upload-form";
import { Alert } from "@/components/ui/alert";
import { Field, Select } from "@/components/ui/field";
import { ActionButton } from "@/components/ui/form";
import { Icon } from "@/components/ui/icon";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { ZoneField } from "@/components/ui/zone";
import { config } from "@/lib/config";
import { formatBytes, plural } from "@/lib/format";
import { uploadLimit } from "@/lib/guard/upload";
import { discardRowImport } from "@/lib/resource/import/actions";
import { ENCODINGS } from "@/lib/resource/import/read";
import type { RowImport } from "@/lib/resource/import/schema";
import { pathOf, type View } from "../view";
import { ImportForm } from "./import-form";
import { BadRowsLink, spreadsheetPath } from "./preview";

function ChooseFile<Row>({ view }: { view: View<Row> }) {
  const { maxRows, maxBytes } = config.spreadsheets;
  const columns = new Intl.ListFormat("en").format(
    view.columns
      .filter(({ name, as }) => name !== "row_name" && as !== "file" && as !== "files")
      .map(({ label }) => label),
  );
  const limits = `up to ${plural(maxRows, "row")} and ${formatBytes(uploadLimit(maxBytes))}`;
  return (
    <Card
      title="Choose a file"
      text={`A CSV or xlsx file of ${limits}, with a row of headings such as ${columns}. You see a preview before anything is imported.`}
    >
      <UploadForm
        url={spreadsheetPath(view.workspace!.id, view.table)}
        label="File"
        submit="Upload"
        accept=".csv,.tsv,.txt,.xlsx"
        maxBytes={uploadLimit(maxBytes)}
      >
        <Field
          name="sheet"
          label="Sheet"
          hint="Only for a workbook that has several."
          required={false}
          maxLength={100}
        />
        <Select
          name="encoding"
          label="Encoding"
          hint="Only for a CSV whose accents come out wrong."
          options={{ "": "Detect", ...ENCODINGS }}
        />
        <ZoneField />
      </UploadForm>
    </Card>
  );
}

/** A resource's page at /import: the file's upload, then its columns and preview, then its progress and its result. */
export function ImportPage<Row>({ view, found }: { view: View<Row>; found: RowImport | null }) {
  const [things, state, counts] = [view.title.toLowerCase(), found?.state, found?.report?.counts];
  const isRunning = state === "checking" || state === "importing";
  return (
    <>
      <div className="flex flex-col gap-2 wrap-anywhere">
        <Link href={pathOf(view)} className="flex items-center gap-1 self-start text-muted hover:text-ink">
          <Icon of={ChevronLeft} /> All {things}
        </Link>
        <PageHeader
          title={`Import ${things}`}
          text={
            found &&
            state !== "imported" && (
              <>
                <bdi>{found.file.name}</bdi>, with {plural(found.file.total, "row")}
              </>
            )
          }
        >
          {found && state !== "imported" && (
            <ActionButton action={discardRowImport} hidden={{ workspace: found.workspace_id, id: found.id }}>
              {isRunning ? "Cancel" : "Choose another file"}
            </ActionButton>
          )}
        </PageHeader>
      </div>
      {found && isRunning && (
        <Card
          title={state === "checking" ? "Checking the rows" : "Importing"}
          text="You can leave this page and come back, as long as you stay signed in."
        >
          <progress aria-label="Progress" value={found.progress || undefined} />
          <KeepFresh />
        </Card>
      )}
      {found && state === "checked" && <ImportForm key={`${found.id}:${found.version}`} found={found} />}
      {found && counts && state === "imported" && (
        <Alert tone="success">
          Imported <bdi>{found.file.name}</bdi>: {plural(counts.added, "row")} added and{" "}
          {counts.updated.toLocaleString("en")} updated.{" "}
          {counts.bad > 0 && (
            <>
              It left out {plural(counts.bad, "bad row")}. <BadRowsLink found={found} />{" "}
            </>
          )}
          <Link href={pathOf(view)} className="font-medium underline">
            See the {things}
          </Link>
        </Alert>
      )}
      {(!found || state === "imported") && <ChooseFile view={view} />}
    </>
  );
}
