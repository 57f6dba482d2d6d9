import type { ComponentProps } from "react";
import { Button } from "@/components/ui/button";
import { useT } from "@/lib/i18n/use-t";

/** The input of a field that uploads at once. It belongs to the page's <AsideForm>, which sends it where there is no JavaScript. */
export function FileInput({ url, isBusy, ...input }: ComponentProps<"input"> & { url: string; isBusy: boolean }) {
  const t = useT();
  return (
    <>
      <div className="flex gap-2">
        <input
          {...input}
          type="file"
          name="file"
          form="aside"
          className="control min-w-0 text-muted file:me-3 file:font-medium file:text-ink"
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
          {t("Upload")}
        </Button>
      </div>
      <p className="text-[13px] text-muted not-noscript:hidden">{t("Upload reloads the page, so use it first.")}</p>
      {/* A save now would leave the file behind, so the browser holds it back. */}
      {isBusy && (
        <input
          required
          aria-label={t("Wait for the upload")}
          className="sr-only"
          ref={(input) => input?.setCustomValidity(t("Wait for the upload to finish."))}
        />
      )}
    </>
  );
}
