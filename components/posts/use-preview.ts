import { useEffect, useState } from "react";
import { callAction } from "@/components/ui/form";
import { useT } from "@/lib/i18n/use-t";
import type { SanitizedHtml } from "@/lib/markdown/render";
import { previewPost } from "@/lib/posts/actions";

const PAUSE_MS = 400;

/** The text as the server will render it, fetched when typing pauses. */
export function usePreview(body: string, saved: { body: string; html?: SanitizedHtml }) {
  const t = useT();
  const [preview, setPreview] = useState<{ html?: SanitizedHtml; problem?: string }>({ html: saved.html });
  const isSaved = body === saved.body;

  useEffect(() => {
    if (isSaved) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const { data, message } = await callAction(previewPost, { body });
      if (isCurrent) setPreview({ html: data, problem: message });
    }, PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [body, isSaved]);

  if (isSaved) return { html: saved.html, problem: undefined };
  return { html: preview.html, problem: preview.problem && t("No preview. {message}", { message: preview.problem }) };
}
