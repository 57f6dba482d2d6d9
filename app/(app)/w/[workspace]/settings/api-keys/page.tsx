import { KeyRow } from "@/components/api/key-row";
import { ScopeBoxes } from "@/components/api/scopes";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { Field, Select } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card, PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { Rows } from "@/components/ui/rows";
import { mayUseScope } from "@/lib/access/permissions";
import { createApiKey } from "@/lib/api/actions";
import { impliedScopes, keyScopes, listKeys } from "@/lib/api/queries";
import { KEY_DAYS } from "@/lib/api/schema";
import { requireWorkspace } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("API keys");

export default async function ApiKeysPage(props: PageOf<"workspace">) {
  const { cursor } = await queryOf(props);
  const { viewer, workspace, data } = await requireWorkspace(
    (await props.params).workspace,
    "workspace:read",
    (scope) => Promise.all([listKeys(scope, cursor), keyScopes(scope), impliedScopes(scope)]),
  );
  const t = await getT();
  const [keys, scopes, implied] = data;
  const offered = scopes.filter((scope) => mayUseScope(workspace.permissions, scope));
  return (
    <>
      <PageHeader title={t("API keys")} text={t("A key acts as you, in this workspace, within its scopes.")}>
        <ButtonLink variant="quiet" href="/docs/api">
          {t("API reference")}
        </ButtonLink>
      </PageHeader>
      {!offered.length && <Alert tone="warning">{t("There is nothing that a key could reach here yet.")}</Alert>}
      {offered.length > 0 && (
        <Card title={t("New key")} text={t("Give it no more than it needs.")}>
          <Form
            action={createApiKey}
            hidden={{ workspace: workspace.id }}
            resets
            className="flex max-w-lg flex-col gap-4"
          >
            <Field name="name" label={t("Name")} placeholder={t("What it is for")} autoComplete="off" />
            <ScopeBoxes
              label={t("What it may do")}
              scopes={offered}
              ticked={offered.filter((scope) => !implied[scope]?.length).slice(0, 1)}
              implied={implied}
            />
            <Select name="days" label={t("Expires")} options={t.each(KEY_DAYS)} defaultValue="90" />
            <Submit className="self-start">{t("Create key")}</Submit>
          </Form>
        </Card>
      )}
      <Rows label={t("Keys")} empty={t("No keys yet.")}>
        {keys.rows.map((key) => (
          <KeyRow
            key={key.id}
            apiKey={key}
            owner={key.maker.user.name}
            workspace={workspace}
            mayRoll={key.kind === "key" && key.user_id === viewer.id}
          />
        ))}
      </Rows>
      <Pager query={{ cursor }} next={keys.next} />
    </>
  );
}
