import { Dialog } from "@/components/ui/dialog";
import { Row, Rows } from "@/components/ui/rows";
import { uploadLimit } from "@/lib/guard/upload";
import { deleteFile } from "@/lib/files/actions";
import type { HeldFile } from "@/lib/files/queries";
import { formatBytes } from "@/lib/format";
import { withNext } from "@/lib/security/redirect";
import { UploadForm } from "./upload-form";

interface Holder {
  workspace: string;
  /** The id of the row that holds the files. */
  row: string;
}

/** The files that listFiles() gave for a row. */
export function FileList({ workspace, row, files, mayChange }: Holder & { files: HeldFile[]; mayChange: boolean }) {
  return (
    <Rows label="Files">
      {files.map(({ id, name, size }) => (
        <Row
          key={id}
          title={
            <a href={`/api/files/${id}`} target="_blank" className="link">
              {name}
            </a>
          }
          text={formatBytes(size)}
        >
          {mayChange && (
            <Dialog
              action={deleteFile}
              hidden={{ workspace, id, row }}
              trigger="Remove"
              title={`Remove ${name}?`}
              text="Unless it is attached elsewhere too, it is deleted, and links to it stop working."
              submit="Remove file"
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
  const url = withNext(`/api/w/${workspace}/uploads?row=${row}`, page);
  return <UploadForm url={url} label="File" submit="Attach" maxBytes={uploadLimit()} />;
}
