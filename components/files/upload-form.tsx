"use client";

import { useRouter } from "next/navigation";
import type { ComponentProps, SubmitEvent } from "react";
import { Button } from "@/components/ui/button";
import { useUpload } from "./use-upload";

interface Props extends Pick<ComponentProps<"input">, "accept" | "multiple" | "children"> {
  url: string;
  label: string;
  submit: string;
  maxBytes: number;
}

/** A form that sends files to a route. A script adds progress, and it works without one. */
export function UploadForm({ url, label, submit, maxBytes, children, ...input }: Props) {
  const router = useRouter();
  const { send, status, isBusy } = useUpload<{ page: string }>(url, maxBytes);

  async function upload(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = event.currentTarget;
    const result = !isBusy && (await send(new FormData(form)));
    if (!result) return;
    form.reset();
    if (result.page === location.pathname) router.refresh();
    else router.push(result.page);
  }

  return (
    <form
      action={url}
      method="post"
      encType="multipart/form-data"
      onSubmit={upload}
      className="flex max-w-sm flex-col gap-4"
    >
      <input
        type="file"
        name="file"
        aria-label={label}
        required
        className="control file:me-3 file:font-medium"
        {...input}
      />
      {children}
      {status}
      <Button type="submit" variant="secondary" aria-disabled={isBusy} className="self-start">
        {submit}
      </Button>
    </form>
  );
}
