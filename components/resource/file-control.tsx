"use client";

import { type ChangeEvent, useState } from "react";
import { useUpload } from "@/components/files/use-upload";
import { Button } from "@/components/ui/button";
import { useField } from "@/components/ui/field";
import { formatBytes } from "@/lib/format";
import type { Choice } from "@/lib/resource/choices";

interface Props {
  name: string;
  label: string;
  url: string;
  maxBytes: number;
  file?: Choice;
  required?: boolean;
}

export function FileControl({ name, label, url, maxBytes, file: stored, required = true }: Props) {
  const { control, frame } = useField({ name, label, hint: `An image or a PDF, up to ${formatBytes(maxBytes)}.` });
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
              <input key={file.id} type="checkbox" name={name} value="" className="size-4" /> Remove
            </label>
          )}
        </div>
      )}
      <input type="hidden" name={name} value={file?.id ?? ""} />
      <div className="flex gap-2">
        <input
          {...control}
          type="file"
          name="file"
          form="aside"
          onChange={upload}
          className="control min-w-0 text-muted file:mr-3 file:font-medium file:text-ink"
        />
        <Button
          type="submit"
          form="aside"
          formAction={url}
          formMethod="post"
          formEncType="multipart/form-data"
          variant="secondary"
          className="not-noscript:hidden"
        >
          Upload
        </Button>
      </div>
      <p className="text-[13px] text-muted not-noscript:hidden">Upload reloads the page, so use it first.</p>
      {status}
      {/* A save now would leave the file behind, so the browser holds it back. */}
      {isBusy && (
        <input
          required
          aria-label="Wait for the upload"
          className="sr-only"
          ref={(input) => input?.setCustomValidity("Wait for the upload to finish.")}
        />
      )}
    </>,
  );
}
