"use client";

import { useState } from "react";
import { useUploads } from "@/components/files/use-uploads";
import { useField } from "@/components/ui/use-field";
import { formatBytes } from "@/lib/format";
import { useT } from "@/lib/i18n/use-t";
import { FileInput } from "./file-input";
import { type ShownFile, Thumbnail } from "./thumbnail";

interface Props {
  name: string;
  label: string;
  url: string;
  maxBytes: number;
  most: number;
  files: ShownFile[];
}

export function FilesControl({ name, label, url, maxBytes, most, files: stored }: Props) {
  const t = useT();
  const hint = t("Choose or drop up to {max} images or PDFs, of {size} each.", {
    max: most,
    size: formatBytes(maxBytes),
  });
  const { control, frame, typed } = useField({ name, label, hint });
  const [added, setAdded] = useState<ShownFile[]>([]);
  const uploads = useUploads<ShownFile>(url, maxBytes, (file) => setAdded((others) => [...others, file]));
  const [isOver, setOver] = useState(false);
  const files = [...stored, ...added.filter(({ id }) => !stored.some((file) => file.id === id))];

  function upload(chosen: File[]) {
    uploads.upload(chosen.slice(0, most));
    const tooMany = t("This field takes at most {max} files.", { max: most });
    uploads.setProblems(chosen.slice(most).map((file) => `${file.name}: ${tooMany}`));
  }

  return (
    <div
      onDragOver={(event) => (event.preventDefault(), setOver(true))}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => (event.preventDefault(), setOver(false), upload([...event.dataTransfer.files]))}
      className={`col-span-full rounded-lg outline-offset-4 ${isOver ? "outline-2 outline-accent outline-dashed" : ""}`}
    >
      {frame(
        <>
          <input type="hidden" name={name} value="" />
          <ul className="flex flex-wrap gap-3 empty:hidden">
            {files.map((file) => (
              <li key={file.id} className="not-has-checked:[&_img]:opacity-30 not-has-checked:[&_bdi]:line-through">
                <Thumbnail file={file} />
                <label className="flex min-h-6 items-center gap-2 text-[13px] text-muted">
                  <input
                    type="checkbox"
                    name={name}
                    value={file.id}
                    defaultChecked={typed?.includes(file.id) ?? true}
                    aria-label={t("Keep {name}", { name: file.name })}
                    className="size-4"
                  />
                  {t("Keep")}
                </label>
              </li>
            ))}
          </ul>
          <FileInput
            {...control}
            multiple
            url={url}
            isBusy={uploads.isBusy}
            onChange={({ currentTarget: input }) => (upload([...(input.files ?? [])]), (input.value = ""))}
          />
          {uploads.outcome}
        </>,
      )}
    </div>
  );
}
