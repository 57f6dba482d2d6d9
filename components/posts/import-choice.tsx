import { Form, Submit } from "@/components/ui/form";
import { useT } from "@/lib/i18n/server";
import { startImport } from "@/lib/imports/actions";
import type { Report } from "@/lib/imports/queries";

function Titles({
  label,
  count,
  posts,
}: {
  label: string;
  count: number;
  posts: { title: string; doubts?: string[] }[];
}) {
  const t = useT();
  return (
    <ul
      aria-label={label}
      tabIndex={0}
      className="flex max-h-80 list-disc flex-col gap-1 overflow-y-auto ps-5 wrap-anywhere"
    >
      {posts.map(({ title, doubts }, index) => (
        <li key={index}>
          <bdi>{title}</bdi>
          {doubts && <p className="text-[13px] text-muted">{doubts.map(t.restate).join(" ")}</p>}
        </li>
      ))}
      {count > posts.length && <li>{t("And {count} more", { count: count - posts.length })}</li>}
    </ul>
  );
}

/** Starts an import. Publishing is a choice of its own, which names what it publishes and what it leaves out. */
export function ImportChoice({ report, hidden }: { report: Report; hidden: { workspace: string; id: string } }) {
  const t = useT();
  // A report from an earlier release lacks some of these.
  const { total, files, published, toPublish = [], heldBack = [], heldBackCount = 0, sentAhead = {} } = report;
  const ahead = Object.keys(sentAhead).length;
  return (
    <Form action={startImport} hidden={hidden} className="panel flex flex-col gap-3 p-4">
      <p className="font-medium">
        {total > 0 && t("Every post comes in as a draft.") + " "}
        {published + heldBackCount > 0 && t("Those that were published keep their date.") + " "}
        {files > ahead &&
          t("{count, plural, one {# file} other {# files}} will come along.", { count: files - ahead }) + " "}
        {ahead > 0 &&
          t(
            "This part has {count, plural, one {# file} other {# files}} of a post in a later part. Import that within a day.",
            { count: ahead },
          )}
      </p>
      {published > 0 && (
        <>
          <label className="flex items-start gap-2">
            <input type="checkbox" name="publish" value="yes" autoComplete="off" className="mt-0.5 size-4 shrink-0" />
            {t(
              "Also publish {count, plural, one {# post that was} other {# posts that were}} published before, for anyone with the link to read",
              { count: published },
            )}
          </label>
          <details className="ps-6">
            <summary className="link">{t("See which")}</summary>
            <Titles label={t("To publish")} count={published} posts={toPublish.map((title) => ({ title }))} />
          </details>
        </>
      )}
      {heldBackCount > 0 && (
        <div className="flex flex-col gap-1.5">
          <p>
            {t(
              "This import will not publish {count, plural, one {# post} other {# posts}} in which something was dropped, unresolved or not understood. Read each before you publish it:",
              { count: heldBackCount },
            )}
          </p>
          <Titles label={t("Left as drafts")} count={heldBackCount} posts={heldBack} />
        </div>
      )}
      <Submit className="self-start">
        {t(
          total
            ? "Import {count, plural, one {# post} other {# posts}}"
            : "Import {count, plural, one {# file} other {# files}}",
          { count: total || ahead },
        )}
      </Submit>
    </Form>
  );
}
