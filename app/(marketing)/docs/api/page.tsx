import { FieldsTable } from "@/components/api/fields-table";
import { Card, PageHeader } from "@/components/ui/layout";
import { HEADERS, jsonSchema } from "@/lib/api/openapi";
import { OPERATIONS } from "@/lib/api/operations";
import { pageTitle, useT } from "@/lib/i18n/server";
import { appUrl } from "@/lib/security/origin";

export const generateMetadata = pageTitle("API reference");

export default function ApiReferencePage() {
  const t = useT();
  return (
    <div className="mx-auto flex max-w-3xl flex-col gap-5 pt-8">
      <PageHeader
        title={t("API reference")}
        text={t("Make a key in your workspace's settings. Errors follow RFC 9457, and name the field at fault.")}
      >
        <a href="/api/v1/openapi.json" className="link">
          {t("OpenAPI 3.1")}
        </a>
      </PageHeader>
      <pre className="panel p-4 whitespace-pre-wrap wrap-anywhere">{`curl ${appUrl("/api/v1/me")} -H "Authorization: Bearer $KEY"`}</pre>
      {/* The API speaks English, and so does its reference. */}
      {Object.entries(OPERATIONS).map(([name, { method, path, summary, access, scope, input, output, takes }]) => (
        <div key={name} lang="en" dir="ltr">
          <Card
            title={summary}
            text={
              <code>{`${method.toUpperCase()} /api/v1${path}${access === "key" ? "" : ` · ${scope ?? access}`}`}</code>
            }
          >
            {takes && (
              <p>
                {takes === "file"
                  ? "Send multipart/form-data, with the field file."
                  : `${takes} (optional): ${HEADERS[takes]}`}
              </p>
            )}
            {input && <FieldsTable title={method === "get" ? "Query" : "Body"} of={jsonSchema(input, "input")} />}
            {output && <FieldsTable title="Answer" of={jsonSchema(output, "output")} />}
          </Card>
        </div>
      ))}
    </div>
  );
}
