import { Card } from "@/components/ui/layout";
import { Row, Rows } from "@/components/ui/rows";
import { formatDate, sentence } from "@/lib/format";
import { decimalMarkOf } from "@/lib/i18n/units";
import { useT } from "@/lib/i18n/server";
import type { Translator } from "@/lib/i18n/types";
import type { Field } from "@/lib/resource/import/fields";
import type { RowImport } from "@/lib/resource/import/schema";
import { formatMoment } from "@/lib/time";

export const spreadsheetPath = (workspace: string, table: string) => `/api/w/${workspace}/spreadsheet?table=${table}`;

export const BadRowsLink = ({ found }: { found: RowImport }) => {
  const t = useT();
  return (
    <a href={spreadsheetPath(found.workspace_id, found.table_name)} className="font-medium underline">
      {t("Download the bad rows")}
    </a>
  );
};

/** With the month in words, so that a wrong order shows. */
function shown(kind: Field["kind"], text: string, zone: string, t: Translator) {
  if (!text) return "—";
  if (kind === "choice") return t.term(sentence(text));
  if (kind === "money")
    return text.replace(/(\.\d*)?$/, (cents) => (cents || ".").padEnd(3, "0")).replace(".", decimalMarkOf(t.locale));
  if (kind === "number") return text.replace(".", decimalMarkOf(t.locale));
  if (kind === "boolean") return text === "true" ? t("Yes") : t("No");
  return kind === "date" ? formatDate(text, t.locale) : kind === "datetime" ? formatMoment(text, zone, t.locale) : text;
}

/** What a check found: the counts, the first rows as they were understood, and the first bad ones. */
export function Preview({ found }: { found: RowImport }) {
  const t = useT();
  const { file, settings } = found;
  const { fields, counts, sample, problems, notes } = found.report!;
  const { added, updated, bad } = counts!;
  const columns = fields.filter(({ name, kind }) => kind !== "id" && settings.columns?.includes(name));
  const leftOut = file.headings.filter((_, place) => file.examples[place] && !settings.columns?.[place]);
  const remarks = [
    ...notes.map(t.restate),
    columns.some(({ kind }) => kind === "datetime") &&
      t("A time that names no zone is in {zone}.", { zone: settings.zone }),
    leftOut.length > 0 &&
      t("These columns are left out: {columns}.", {
        columns: leftOut.map((heading) => heading || t("one without a heading")).join(", "),
      }),
  ].filter((remark) => remark !== false);
  return (
    <>
      <Card
        title={t("Preview")}
        text={t(
          "{count, plural, one {# row} other {# rows}} to add, {count2} to update, and {count3, plural, one {# bad row} other {# bad rows}}. Nothing has been imported yet.",
          { count: added, count2: updated, count3: bad },
        )}
      >
        {sample.length > 0 && (
          <div role="group" aria-label={t("Table of the first rows")} tabIndex={0} className="panel overflow-x-auto">
            <table aria-label={t("First rows")} className="grid-table">
              <thead>
                <tr>
                  {[t("Row"), ...columns.map(({ label }) => t.term(label))].map((label, index) => (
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
                      {row} <span className="font-normal text-muted">{t(isUpdate ? "update" : "new")}</span>
                    </th>
                    {columns.map(({ name, kind }) => (
                      <td key={name}>
                        <bdi>{shown(kind, cells[name] ?? "", settings.zone, t)}</bdi>
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
        <ul
          aria-label={t("Notes")}
          className="flex list-disc flex-col gap-1 ps-5 wrap-anywhere text-muted empty:hidden"
        >
          {remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      </Card>
      {bad > 0 && (
        <Card
          title={t("{count, plural, one {# bad row} other {# bad rows}}", { count: bad })}
          text={
            <>
              {bad > problems.length && t("These are the first {count}.", { count: problems.length }) + " "}
              {t.rich("{download}, each with its cause, to mend them.", { download: <BadRowsLink found={found} /> })}
            </>
          }
        >
          <Rows label={t("Bad rows")}>
            {problems.map(({ row, message }) => (
              <Row key={row} title={t("Row {row}", { row })} text={message.split("\n").map(t.restate).join(" ")} />
            ))}
          </Rows>
        </Card>
      )}
    </>
  );
}
