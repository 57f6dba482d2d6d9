"use client";

import { type ChangeEvent, useState } from "react";
import { useUpload } from "@/components/files/use-upload";
import { useField } from "@/components/ui/field";
import { formatBytes } from "@/lib/format";
import { useT } from "@/lib/i18n/use-t";
import type { Choice } from "@/lib/resource/choices";
import { FileInput } from "./file-input";

interface Props {
  name: string;
  label: string;
  url: string;
  maxBytes: number;
  file?: Choice;
  required?: boolean;
}

export function FileControl({ name, label, url, maxBytes, file: stored, required = true }: Props) {
  const t = useT();
  const { control, frame } = useField({
    name,
    label,
    hint: t("An image or a PDF, up to {size}.", { size: formatBytes(maxBytes) }),
  });
  const { send, status, isBusy } = useUpload<Choice>(url, maxBytes);
  const [file, setFile] = useState(stored);

  async function upload({ currentTarget: input }: ChangeEvent<HTMLInputElement>) {
    const form = new FormData();
    if (!input.files?.[0]) return;
    form.set("file", input.files[0]);
    const uploaded = await send(form);
    if (uploaded) setFile(uploaded);
    input.value = "";
  }

  return frame(
    <>
      {file && (
        <div className="flex min-h-9 items-center gap-4">
          <a href={`/api/files/${file.id}`} target="_blank" className="link truncate">
            {file.name}
          </a>
          {!required && (
            <label className="flex shrink-0 items-center gap-2 text-muted">
              <input key={file.id} type="checkbox" name={name} value="" className="size-4" /> {t("Remove")}
            </label>
          )}
        </div>
      )}
      <input type="hidden" name={name} value={file?.id ?? ""} />
      <FileInput {...control} url={url} isBusy={isBusy} onChange={upload} />
      {status}
    </>,
  );
}
