import type { SanitizedHtml } from "@/lib/markdown/render";

/** The one place that sets raw HTML. The linter forbids it everywhere else. */
export function SafeHtml({ html }: { html: SanitizedHtml }) {
  return <div className="prose" dangerouslySetInnerHTML={{ __html: html }} />;
}
