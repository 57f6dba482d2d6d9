import type { SyntheticEvent } from "react";
import { useUploads } from "@/components/files/use-uploads";

interface Added {
  name: string;
  type: string;
  url: string;
}

const linkTo = ({ name, type, url }: Added) =>
  `${type.startsWith("image/") ? "!" : ""}[${name.replace(/[[\]\\*_`<]/g, "\\$&")}](${url})\n`;

/** Uploads files, and types a link to each. */
export function useAttachments(url: string, maxBytes: number, type: (text: string) => void) {
  const { upload, ...uploads } = useUploads<Added>(url, maxBytes, (added) => type(linkTo(added)));
  function attach(files: File[], event?: SyntheticEvent) {
    if (!files.length) return;
    event?.preventDefault();
    upload(files);
  }
  return { attach, ...uploads };
}
