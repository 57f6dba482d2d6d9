import { Form, Submit } from "@/components/ui/form";
import { plural } from "@/lib/format";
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
  return (
    <ul
      aria-label={label}
      tabIndex={0}
      className="flex max-h-80 list-disc flex-col gap-1 overflow-y-auto ps-5 wrap-anywhere"
    >
      {posts.map(({ title, doubts }, index) => (
        <li key={index}>
          <bdi>{title}</bdi>
          {doubts && <p className="text-[13px] text-muted">{doubts.join(" ")}</p>}
        </li>
      ))}
      {count > posts.length && <li>And {(count - posts.length).toLocaleString("en")} more</li>}
    </ul>
  );
}

/** Starts an import. Publishing is a choice of its own, which names what it publishes and what it leaves out. */
export function ImportChoice({ report, hidden }: { report: Report; hidden: { workspace: string; id: string } }) {
  // A report from an earlier release lacks some of these.
  const { total, files, published, toPublish = [], heldBack = [], heldBackCount = 0, sentAhead = {} } = report;
  const ahead = Object.keys(sentAhead).length;
  return (
    <Form action={startImport} hidden={hidden} className="panel flex flex-col gap-3 p-4">
      <p className="font-medium">
        {total > 0 && "Every post comes in as a draft. "}
        {published + heldBackCount > 0 && "Those that were published keep their date. "}
        {files > ahead && `${plural(files - ahead, "file")} will come along. `}
        {ahead > 0 && `This part has ${plural(ahead, "file")} of a post in a later part. Import that within a day.`}
      </p>
      {published > 0 && (
        <>
          <label className="flex items-start gap-2">
            <input type="checkbox" name="publish" value="yes" autoComplete="off" className="mt-0.5 size-4 shrink-0" />
            Also publish {plural(published, "post")} that {published === 1 ? "was" : "were"} published before, for
            anyone with the link to read
          </label>
          <details className="ps-6">
            <summary className="link">See which</summary>
            <Titles label="To publish" count={published} posts={toPublish.map((title) => ({ title }))} />
          </details>
        </>
      )}
      {heldBackCount > 0 && (
        <div className="flex flex-col gap-1.5">
          <p>
            This import will not publish {plural(heldBackCount, "post")} in which something was dropped, unresolved or
            not understood. Read each before you publish it:
          </p>
          <Titles label="Left as drafts" count={heldBackCount} posts={heldBack} />
        </div>
      )}
      <Submit className="self-start">Import {total ? plural(total, "post") : plural(ahead, "file")}</Submit>
    </Form>
  );
}
