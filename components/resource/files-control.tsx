"use client";

import { useState } from "react";
import { useUpload } from "@/components/files/use-upload";
import { Alert } from "@/components/ui/alert";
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
  const { send, status } = useUpload<ShownFile>(url, maxBytes);
  const [added, setAdded] = useState<ShownFile[]>([]);
  const [refused, setRefused] = useState<string[]>([]);
  const [waiting, setWaiting] = useState(0);
  const [isOver, setOver] = useState(false);
  const files = [...stored, ...added.filter(({ id }) => !stored.some((file) => file.id === id))];

  // One at a time, so that one bad file does not take the others with it.
  async function upload(chosen: File[]) {
    setRefused([]);
    setWaiting((count) => count + 1);
    for (const [index, file] of chosen.entries()) {
      const refuse = (why: string) => setRefused((others) => [...others, `${file.name}: ${why}`]);
      const form = new FormData();
      form.set("file", file);
      const uploaded =
        index < most ? await send(form, refuse) : refuse(t("This field takes at most {max} files.", { max: most }));
      if (uploaded) setAdded((others) => [...others, uploaded]);
    }
    setWaiting((count) => count - 1);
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
            isBusy={waiting > 0}
            onChange={({ currentTarget: input }) => (upload([...(input.files ?? [])]), (input.value = ""))}
          />
          {waiting > 0 && status}
          {refused.map((problem, index) => (
            <Alert key={index} tone="error">
              {problem}
            </Alert>
          ))}
        </>,
      )}
    </div>
  );
}
