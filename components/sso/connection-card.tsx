import { Alert } from "@/components/ui/alert";
import { Dialog } from "@/components/ui/dialog";
import { Checkbox, Field, TextArea } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { Row, Rows } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { useT } from "@/lib/i18n/use-t";
import { connectProvider, disconnectProvider, removeCertificate, setUnverifiedRule } from "@/lib/sso/actions";
import { addressesOf, type OidcProvider, type SamlProvider } from "@/lib/sso/provider";
import type { Connection } from "@/lib/sso/queries";
import { describeCertificate, expiresSoon } from "@/lib/sso/saml-metadata";
import { Values } from "./values";

interface Hidden extends Record<string, string | number> {
  workspace: string;
  version: number;
}

function Certificates({ provider, hidden }: { provider: SamlProvider; hidden: Hidden }) {
  const t = useT();
  return (
    <>
      {provider.wantsSignedRequests && (
        <Alert tone="warning">
          {t(
            'This metadata asks for signed requests, which we do not send. If the provider turns the test away, switch that off there. In Keycloak it is the client\'s "Client signature required".',
          )}
        </Alert>
      )}
      {expiresSoon(provider) && (
        <Alert tone="warning">
          {t(
            "Single sign-on stops when the last certificate expires. Give the provider's new metadata, or paste its new certificate: both then work.",
          )}
        </Alert>
      )}
      <Rows label={t("Certificates")}>
        {provider.certificates.map(describeCertificate).map(({ fingerprint, expiresAt }) => (
          <Row
            key={fingerprint}
            title={t("Certificate {fingerprint}", { fingerprint: fingerprint.slice(0, 23) })}
            text={t.rich("Expiry: {when}", { when: <When at={expiresAt} as="day" /> })}
          >
            {provider.certificates.length > 1 && (
              <Dialog
                action={removeCertificate}
                hidden={{ ...hidden, fingerprint }}
                trigger={t("Remove")}
                title={t("Remove this certificate?")}
                text={t("What the provider signs under it is refused from now on.")}
                submit={t("Remove certificate")}
                destructive
              />
            )}
          </Row>
        ))}
      </Rows>
    </>
  );
}

function UnverifiedRule({ provider: { acceptsUnverified }, hidden }: { provider: OidcProvider; hidden: Hidden }) {
  const t = useT();
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
      <p className="text-muted">
        {t(
          acceptsUnverified
            ? "An address that the provider marks as unverified is accepted."
            : "An address that the provider marks as unverified is refused.",
        )}
      </p>
      <Dialog
        key={`${acceptsUnverified}`}
        action={setUnverifiedRule}
        hidden={{ ...hidden, accepts: `${!acceptsUnverified}` }}
        trigger={acceptsUnverified ? t("Refuse those") : t("Accept those")}
        title={t(acceptsUnverified ? "Refuse unverified addresses?" : "Accept unverified addresses?")}
        text={
          acceptsUnverified
            ? t("Someone whose address the provider has not verified can then not sign in.")
            : t(
                "They must still be at one of your verified domains. Do this only if people cannot choose their own address at the provider, or one could pass for a colleague.",
              )
        }
        submit={acceptsUnverified ? t("Refuse them") : t("Accept them")}
      />
    </div>
  );
}

export function ConnectionCard({ workspace, connection }: { workspace: string; connection: Connection | null }) {
  const t = useT();
  const [{ entityId, acs, callback, start }, provider] = [addressesOf(workspace), connection?.provider];
  const hidden = { workspace, version: connection?.version ?? 0 };
  return (
    <Card
      title={t("Connection")}
      text={t("Make an app at your provider with these addresses, then give us its metadata.")}
    >
      <Values
        of={{
          ...(provider?.protocol !== "oidc" && {
            [t("SAML entity ID, and our metadata")]: entityId,
            [t("SAML reply (ACS) URL")]: acs,
          }),
          ...(provider?.protocol !== "saml" && { [t("OIDC redirect URI")]: callback }),
          [t("Start URL, for a tile")]: start,
          [t("Your {protocol} provider", { protocol: provider?.protocol.toUpperCase() })]: provider?.issuer,
          [t("Metadata, read daily")]: provider?.protocol === "saml" ? provider.metadataUrl : undefined,
          [t("Client id")]: provider?.protocol === "oidc" ? provider.clientId : undefined,
        }}
      />
      {provider?.protocol === "saml" && <Certificates provider={provider} hidden={hidden} />}
      {provider?.protocol === "oidc" && <UnverifiedRule provider={provider} hidden={hidden} />}
      <Form action={connectProvider} hidden={hidden} resets className="flex max-w-lg flex-col gap-4 border-t pt-4">
        <Field
          name="url"
          label={t("Metadata URL")}
          type="url"
          hint={t("For OpenID Connect, the issuer will do. SAML metadata is read again daily, for new certificates.")}
          required={false}
        />
        <Field name="file" label={t("Or a file")} type="file" required={false} className="file:me-3 file:font-medium" />
        <TextArea
          name="metadata"
          label={t("Or paste it")}
          rows={3}
          hint={provider?.protocol === "saml" && t("A new certificate alone will do.")}
          className="font-mono"
        />
        <div className="grid gap-4 sm:grid-cols-2">
          <Field
            name="clientId"
            label={t("Client id")}
            hint={t("OpenID Connect only.")}
            autoComplete="off"
            required={false}
          />
          <Field name="clientSecret" label={t("Client secret")} type="password" autoComplete="off" required={false} />
        </div>
        {connection?.tested_at && (
          <Checkbox name="replace" label={t("Replace the provider, and sign its people out")} />
        )}
        <Submit className="self-start">{provider ? t("Update connection") : t("Save connection")}</Submit>
      </Form>
      {provider && (
        <div>
          <Dialog
            action={disconnectProvider}
            hidden={hidden}
            trigger={t("Remove connection")}
            title={t("Remove the connection?")}
            text={t("Everyone who came through it is signed out. They stay members, and can sign in by a mailed link.")}
            submit={t("Remove it")}
            destructive
          />
        </div>
      )}
    </Card>
  );
}
