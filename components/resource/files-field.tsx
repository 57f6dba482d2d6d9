import { config } from "@/lib/config";
import { isId } from "@/lib/fields";
import { describeFiles } from "@/lib/files/queries";
import { askAhead } from "@/lib/guard/page";
import type { Workspace } from "@/lib/guard/scope";
import { uploadLimit } from "@/lib/guard/upload";
import { thisPage } from "./aside";
import { uploadAddress } from "./file-field";
import { FilesControl } from "./files-control";
import { filesOf } from "./gallery";

interface Props {
  name: string;
  label: string;
  workspace?: Workspace;
  /** The row's table, and its id once it has one. */
  table: string;
  row?: string;
}

/** Several files. Each is uploaded when it is chosen or dropped, and the form sends their ids. */
export async function FilesField({ workspace, table, row, ...props }: Props) {
  const stored = row ? await filesOf(table, props.name, row) : [];
  // Without JavaScript, an upload comes back as the page's query.
  const added = (await thisPage()).query
    .getAll(props.name)
    .filter((id) => isId(id) && !stored.some((file) => file.id === id));
  const files = [
    ...stored,
    ...(await askAhead((scope) => describeFiles(scope, added.slice(0, config.files.maxInField)))),
  ];
  const url = await uploadAddress(workspace, `field=${props.name}&several=yes`);
  return <FilesControl {...props} url={url} maxBytes={uploadLimit()} most={config.files.maxInField} files={files} />;
}
