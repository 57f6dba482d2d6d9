import { Card } from "@/components/ui/layout";
import { Row, Rows } from "@/components/ui/rows";
import { formatDate, plural, sentence } from "@/lib/format";
import type { Field } from "@/lib/resource/import/fields";
import type { RowImport } from "@/lib/resource/import/schema";
import { formatMoment } from "@/lib/time";

export const spreadsheetPath = (workspace: string, table: string) => `/api/w/${workspace}/spreadsheet?table=${table}`;

export const BadRowsLink = ({ found }: { found: RowImport }) => (
  <a href={spreadsheetPath(found.workspace_id, found.table_name)} className="font-medium underline">
    Download the bad rows
  </a>
);

/** With the month in words, so that a wrong order shows. */
function shown(kind: Field["kind"], text: string, zone: string) {
  if (!text) return "—";
  if (kind === "choice") return sentence(text);
  if (kind === "money") return text.replace(/(\.\d*)?$/, (cents) => (cents || ".").padEnd(3, "0"));
  if (kind === "boolean") return text === "true" ? "Yes" : "No";
  return kind === "date" ? formatDate(text) : kind === "datetime" ? formatMoment(text, zone) : text;
}

/** What a check found: the counts, the first rows as they were understood, and the first bad ones. */
export function Preview({ found }: { found: RowImport }) {
  const { file, settings } = found;
  const { fields, counts, sample, problems, notes } = found.report!;
  const { added, updated, bad } = counts!;
  const columns = fields.filter(({ name, kind }) => kind !== "id" && settings.columns?.includes(name));
  const leftOut = file.headings.filter((_, place) => file.examples[place] && !settings.columns?.[place]);
  const remarks = [
    ...notes,
    columns.some(({ kind }) => kind === "datetime") && `A time that names no zone is in ${settings.zone}.`,
    leftOut.length > 0 &&
      `These columns are left out: ${leftOut.map((heading) => heading || "one without a heading").join(", ")}.`,
  ].filter((remark) => remark !== false);
  return (
    <>
      <Card
        title="Preview"
        text={`${plural(added, "row")} to add, ${updated.toLocaleString("en")} to update, and ${plural(bad, "bad row")}. Nothing has been imported yet.`}
      >
        {sample.length > 0 && (
          <div role="group" aria-label="Table of the first rows" tabIndex={0} className="panel overflow-x-auto">
            <table aria-label="First rows" className="grid-table">
              <thead>
                <tr>
                  {["Row", ...columns.map(({ label }) => label)].map((label, index) => (
                    <th key={index} scope="col">
                      {label}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {sample.map(({ row, isUpdate, cells }) => (
                  <tr key={row}>
                    <th scope="row">
                      {row} <span className="font-normal text-muted">{isUpdate ? "update" : "new"}</span>
                    </th>
                    {columns.map(({ name, kind }) => (
                      <td key={name} dir="auto">
                        {shown(kind, cells[name] ?? "", settings.zone)}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
        <ul aria-label="Notes" className="flex list-disc flex-col gap-1 ps-5 wrap-anywhere text-muted empty:hidden">
          {remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      </Card>
      {bad > 0 && (
        <Card
          title={plural(bad, "bad row")}
          text={
            <>
              {bad > problems.length && `These are the first ${problems.length}. `}
              <BadRowsLink found={found} />, each with its cause, to mend them.
            </>
          }
        >
          <Rows label="Bad rows">
            {problems.map(({ row, message }) => (
              <Row key={row} title={`Row ${row}`} text={message} />
            ))}
          </Rows>
        </Card>
      )}
    </>
  );
}
