import type { ComponentProps } from "react";
import { Button } from "@/components/ui/button";

/** The input of a field that uploads at once. It belongs to the page's <AsideForm>, which sends it where there is no JavaScript. */
export function FileInput({ url, isBusy, ...input }: ComponentProps<"input"> & { url: string; isBusy: boolean }) {
  return (
    <>
      <div className="flex gap-2">
        <input
          {...input}
          type="file"
          name="file"
          form="aside"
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
      {/* A save now would leave the file behind, so the browser holds it back. */}
      {isBusy && (
        <input
          required
          aria-label="Wait for the upload"
          className="sr-only"
          ref={(input) => input?.setCustomValidity("Wait for the upload to finish.")}
        />
      )}
    </>
  );
}
