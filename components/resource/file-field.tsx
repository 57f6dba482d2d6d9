import { uploadLimit } from "@/lib/guard/upload";
import { nameOfFile } from "@/lib/files/queries";
import { requireUser } from "@/lib/guard/page";
import type { Workspace } from "@/lib/guard/scope";
import { getT } from "@/lib/i18n/server";
import { withNext } from "@/lib/security/redirect";
import { thisPage } from "./aside";
import { FileControl } from "./file-control";

interface Props {
  name: string;
  label: string;
  workspace?: Workspace;
  defaultValue?: string | null;
  /** The name of the file in `defaultValue`, which saves looking it up. */
  named?: string | null;
  required?: boolean;
}

/** Where a field of this page sends its files. A person's own rows keep theirs in their personal workspace. */
export async function uploadAddress(workspace: Workspace | undefined, query: string) {
  const home = workspace ?? (await requireUser()).viewer.workspaces.find(({ personal }) => personal)!;
  return withNext(`/api/w/${home.id}/uploads?${query}`, (await thisPage()).address);
}

/** One file. It is uploaded when it is chosen, and the form sends its id. */
export async function FileField({ workspace, defaultValue, named, ...props }: Props) {
  const { query } = await thisPage();
  const id = query.get(props.name) ?? defaultValue ?? "";
  const { data: name } = await requireUser(async (scope) => (id === defaultValue && named) || nameOfFile(scope, id));
  const t = await getT();
  const url = await uploadAddress(workspace, `field=${props.name}`);
  const stored = defaultValue ? { id: defaultValue, name: t("The present file") } : undefined;
  return <FileControl {...props} url={url} maxBytes={uploadLimit()} file={name ? { id, name } : stored} />;
}
