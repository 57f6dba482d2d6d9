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
import { formatBytes } from "@/lib/format";
import { uploadLimit } from "@/lib/guard/upload";
import { useT } from "@/lib/i18n/server";
import { discardRowImport } from "@/lib/resource/import/actions";
import { ENCODINGS } from "@/lib/resource/import/read";
import type { RowImport } from "@/lib/resource/import/schema";
import { pathOf, type View } from "../view";
import { ImportForm } from "./import-form";
import { BadRowsLink, spreadsheetPath } from "./preview";

function ChooseFile<Row>({ view }: { view: View<Row> }) {
  const t = useT();
  const { maxRows, maxBytes } = config.spreadsheets;
  const columns = t.list(
    view.columns
      .filter(({ name, as }) => name !== "row_name" && as !== "file" && as !== "files")
      .map(({ label }) => t.term(label)),
  );

  return (
    <Card
      title={t("Choose a file")}
      text={t(
        "A CSV or xlsx file of up to {max} rows and {size}, with a row of headings such as {columns}. You see a preview before anything is imported.",
        { max: maxRows, size: formatBytes(uploadLimit(maxBytes)), columns },
      )}
    >
      <UploadForm
        url={spreadsheetPath(view.workspace!.id, view.table)}
        label={t("File")}
        submit={t("Upload")}
        accept=".csv,.tsv,.txt,.xlsx"
        maxBytes={uploadLimit(maxBytes)}
      >
        <Field
          name="sheet"
          label={t("Sheet")}
          hint={t("Only for a workbook that has several.")}
          required={false}
          maxLength={100}
        />
        <Select
          name="encoding"
          label={t("Encoding")}
          hint={t("Only for a CSV whose accents come out wrong.")}
          options={{ "": t("Detect"), ...t.each(ENCODINGS) }}
        />
        <ZoneField />
      </UploadForm>
    </Card>
  );
}

/** A resource's page at /import: the file's upload, then its columns and preview, then its progress and its result. */
export function ImportPage<Row>({ view, found }: { view: View<Row>; found: RowImport | null }) {
  const t = useT();
  const [things, state, counts] = [view.title.toLowerCase(), found?.state, found?.report?.counts];
  const isRunning = state === "checking" || state === "importing";
  return (
    <>
      <div className="flex flex-col gap-2 wrap-anywhere">
        <Link href={pathOf(view)} className="flex items-center gap-1 self-start text-muted hover:text-ink">
          <Icon of={ChevronLeft} className="size-4 rtl:-scale-x-100" /> {t("All {things}", { things })}
        </Link>
        <PageHeader
          title={t("Import {things}", { things })}
          text={
            found &&
            state !== "imported" &&
            t.rich("{file}, with {count, plural, one {# row} other {# rows}}", {
              file: <bdi>{found.file.name}</bdi>,
              count: found.file.total,
            })
          }
        >
          {found && state !== "imported" && (
            <ActionButton action={discardRowImport} hidden={{ workspace: found.workspace_id, id: found.id }}>
              {isRunning ? t("Cancel") : t("Choose another file")}
            </ActionButton>
          )}
        </PageHeader>
      </div>
      {found && isRunning && (
        <Card
          title={state === "checking" ? t("Checking the rows") : t("Importing")}
          text={t("You can leave this page and come back, as long as you stay signed in.")}
        >
          <progress aria-label={t("Progress")} value={found.progress || undefined} />
          <KeepFresh />
        </Card>
      )}
      {found && state === "checked" && <ImportForm key={`${found.id}:${found.version}`} found={found} />}
      {found && counts && state === "imported" && (
        <Alert tone="success">
          {t.rich("Imported {file}: {count, plural, one {# row} other {# rows}} added and {count2} updated.", {
            file: <bdi>{found.file.name}</bdi>,
            count: counts.added,
            count2: counts.updated,
          })}{" "}
          {counts.bad > 0 && (
            <>
              {t("It left out {count, plural, one {# bad row} other {# bad rows}}.", { count: counts.bad })}{" "}
              <BadRowsLink found={found} />{" "}
            </>
          )}
          <Link href={pathOf(view)} className="font-medium underline">
            {t("See the {things}", { things })}
          </Link>
        </Alert>
      )}
      {(!found || state === "imported") && <ChooseFile view={view} />}
    </>
  );
}
