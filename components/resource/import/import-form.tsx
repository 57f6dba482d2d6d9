import { Alert } from "@/components/ui/alert";
import { Select } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/server";
import { submitRowImport } from "@/lib/resource/import/actions";
import { type Question, type RowImport, settingsText } from "@/lib/resource/import/schema";
import { upgradePath } from "@/lib/security/origin";
import { Preview } from "./preview";

const QUESTIONS: Record<Question, { label: string; options: Record<string, string> }> = {
  order: { label: msg("Which comes first in a date"), options: { dmy: msg("The day"), mdy: msg("The month") } },
  decimal: {
    label: msg("What stands before the decimals"),
    options: { ".": msg("A point, as in 1,234.50"), ",": msg("A comma, as in 1.234,50") },
  },
  century: {
    label: msg("What a two-digit year means"),
    options: { present: msg("2000 to 2099"), past: msg("The last hundred years") },
  },
};

/** One form for the columns and the preview, so that the button which imports knows if the columns have changed since. */
export function ImportForm({ found }: { found: RowImport }) {
  const t = useT();
  const { id, version, workspace_id: workspace, file, settings } = found;
  const { fields, questions, failure, counts } = found.report!;
  const named = (only: typeof fields, word: (label: string) => string) =>
    Object.fromEntries(only.map(({ name, label }) => [name, word(label)]));
  const asked = (Object.keys(QUESTIONS) as Question[]).filter((question) => questions[question]);
  const good = counts && (!failure || failure.status === 409) ? counts.added + counts.updated : 0;
  const unasked = Object.fromEntries(
    (Object.keys(QUESTIONS) as Question[])
      .filter((name) => !asked.includes(name))
      .map((name) => [name, settings[name]]),
  );
  return (
    <Form
      action={submitRowImport}
      hidden={{ workspace, id, version, zone: settings.zone, ...unasked }}
      className="flex flex-col gap-6"
    >
      {failure && (
        <Alert tone="error">
          {t.restate(failure.message)}{" "}
          {failure.status === 402 && upgradePath(workspace) && (
            <a href={upgradePath(workspace)} target="_blank" className="font-medium underline">
              {t("See the plans")}
            </a>
          )}
        </Alert>
      )}
      {file.notes.map((note) => (
        <Alert key={note} tone="warning">
          {t.restate(note)}
        </Alert>
      ))}
      {asked.length > 0 && (
        <Card title={t("This file can be read in more than one way")}>
          <div className="grid gap-4 sm:grid-cols-3">
            {asked.map((name) => (
              <Select
                key={name}
                name={name}
                label={t(QUESTIONS[name].label)}
                hint={t("It has {example}.", { example: questions[name] })}
                required
                defaultValue={settings[name]}
                options={{ "": t("Choose…"), ...t.each(QUESTIONS[name].options) }}
              />
            ))}
          </div>
        </Card>
      )}
      <Card title={t("Columns")} text={t("Choose the field that each of the file's columns goes to.")}>
        <div className="grid gap-4 sm:grid-cols-3">
          {file.headings.map((heading, place) => (
            <div key={place} className="flex min-w-0 flex-col gap-1.5">
              <label htmlFor={`column-${place}`} dir="auto" className="truncate font-medium">
                {heading || t("Column {number}", { number: place + 1 })}
              </label>
              <select
                id={`column-${place}`}
                name="columns"
                defaultValue={settings.columns?.[place]}
                className="control"
              >
                {Object.entries({ "": t("Leave out"), ...named(fields, t.term) }).map(([value, text]) => (
                  <option key={value} value={value}>
                    {text}
                  </option>
                ))}
              </select>
              <p dir="auto" className="truncate text-[13px] text-muted">
                {file.examples[place] || t("It is empty.")}
              </p>
            </div>
          ))}
        </div>
        <div className="flex flex-wrap items-end gap-3 border-t pt-4">
          <div className="w-80 max-w-full">
            <Select
              name="key"
              label={t("Rows that are here already")}
              defaultValue={settings.key}
              options={{
                "": t("Update none: every row is new"),
                ...named(
                  fields.filter(({ isKey }) => isKey),
                  (label) => t("Update those with the same {label}", { label }),
                ),
              }}
            />
          </div>
          <Submit variant={good ? "secondary" : "primary"}>{counts ? t("Check again") : t("Check the rows")}</Submit>
        </div>
      </Card>
      {counts && <Preview found={found} />}
      {good > 0 && (
        <div className="flex flex-wrap items-center gap-3">
          <Submit name="start" value={settingsText(settings)}>
            {t(
              counts?.bad
                ? "Import only the {count, plural, one {# good row} other {# good rows}}"
                : "Import {count, plural, one {# row} other {# rows}}",
              { count: good },
            )}
          </Submit>
          <p className="text-muted">
            {counts?.bad
              ? t("For all or nothing, mend the bad rows first and choose the file again.")
              : t("It is all or nothing: if one row fails, none is imported.")}
          </p>
        </div>
      )}
    </Form>
  );
}
