import { Dialog } from "@/components/ui/dialog";
import { Row, Rows } from "@/components/ui/rows";
import { uploadLimit } from "@/lib/guard/upload";
import { deleteFile } from "@/lib/files/actions";
import type { HeldFile } from "@/lib/files/queries";
import { useT } from "@/lib/i18n/server";
import { withNext } from "@/lib/security/redirect";
import { UploadForm } from "./upload-form";

interface Holder {
  workspace: string;
  /** The id of the row that holds the files. */
  row: string;
}

/** The files that listFiles() gave for a row. */
export function FileList({ workspace, row, files, mayChange }: Holder & { files: HeldFile[]; mayChange: boolean }) {
  const t = useT();
  return (
    <Rows label={t("Files")}>
      {files.map(({ id, name, size }) => (
        <Row
          key={id}
          title={
            <a href={`/api/files/${id}`} target="_blank" className="link">
              {name}
            </a>
          }
          text={t.size(size)}
        >
          {mayChange && (
            <Dialog
              action={deleteFile}
              hidden={{ workspace, id, row }}
              trigger={t("Remove")}
              title={t("Remove {name}?", { name })}
              text={t("Unless it is attached elsewhere too, it is deleted, and links to it stop working.")}
              submit={t("Remove file")}
              destructive
            />
          )}
        </Row>
      ))}
    </Rows>
  );
}

/** Adds a file to a row, and returns to `page`. */
export function AttachFile({ workspace, row, page }: Holder & { page: string }) {
  const t = useT();
  const url = withNext(`/api/w/${workspace}/uploads?row=${row}`, page);
  return <UploadForm url={url} label={t("File")} submit={t("Attach")} maxBytes={uploadLimit()} />;
}
