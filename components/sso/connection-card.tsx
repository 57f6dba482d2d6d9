import { Alert } from "@/components/ui/alert";
import { Dialog } from "@/components/ui/dialog";
import { Field, TextArea } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { Row, Rows } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { connectProvider, disconnectProvider, removeCertificate } from "@/lib/sso/actions";
import { addressesOf, type SamlProvider } from "@/lib/sso/provider";
import type { Connection } from "@/lib/sso/queries";
import { describeCertificate, expiresSoon } from "@/lib/sso/saml-metadata";
import { Values } from "./values";

interface Hidden extends Record<string, string | number> {
  workspace: string;
  version: number;
}

function Certificates({ provider, hidden }: { provider: SamlProvider; hidden: Hidden }) {
  return (
    <>
      {expiresSoon(provider) && (
        <Alert tone="warning">
          Single sign-on stops when the last certificate expires. Give the provider&apos;s new metadata, or paste its
          new certificate: both then work.
        </Alert>
      )}
      <Rows label="Certificates">
        {provider.certificates.map(describeCertificate).map(({ fingerprint, expiresAt }) => (
          <Row
            key={fingerprint}
            title={`Certificate ${fingerprint.slice(0, 23)}`}
            text={
              <>
                Expiry: <When at={expiresAt} as="day" />
              </>
            }
          >
            {provider.certificates.length > 1 && (
              <Dialog
                action={removeCertificate}
                hidden={{ ...hidden, fingerprint }}
                trigger="Remove"
                title="Remove this certificate?"
                text="What the provider signs under it is refused from now on."
                submit="Remove certificate"
                destructive
              />
            )}
          </Row>
        ))}
      </Rows>
    </>
  );
}

export function ConnectionCard({ workspace, connection }: { workspace: string; connection: Connection | null }) {
  const [{ entityId, acs, callback, start }, provider] = [addressesOf(workspace), connection?.provider];
  const hidden = { workspace, version: connection?.version ?? 0 };
  return (
    <Card title="Connection" text="Make an app at your provider with these addresses, then give us its metadata.">
      <Values
        of={{
          ...(provider?.protocol !== "oidc" && {
            "SAML entity ID, and our metadata": entityId,
            "SAML reply (ACS) URL": acs,
          }),
          ...(provider?.protocol !== "saml" && { "OIDC redirect URI": callback }),
          "Start URL, for a tile": start,
          [`Your ${provider?.protocol.toUpperCase()} provider`]: provider?.issuer,
          "Client id": provider?.protocol === "oidc" ? provider.clientId : undefined,
        }}
      />
      {provider?.protocol === "saml" && <Certificates provider={provider} hidden={hidden} />}
      <Form action={connectProvider} hidden={hidden} resets className="flex max-w-lg flex-col gap-4 border-t pt-4">
        <Field
          name="url"
          label="Metadata URL"
          type="url"
          hint="For OpenID Connect, the issuer will do."
          required={false}
        />
        <Field name="file" label="Or a file" type="file" required={false} className="file:mr-3 file:font-medium" />
        <TextArea
          name="metadata"
          label="Or paste it"
          rows={3}
          hint={provider?.protocol === "saml" && "A new certificate alone will do."}
          className="font-mono"
        />
        <div className="grid gap-4 sm:grid-cols-2">
          <Field name="clientId" label="Client id" hint="OpenID Connect only." autoComplete="off" required={false} />
          <Field name="clientSecret" label="Client secret" type="password" autoComplete="off" required={false} />
        </div>
        <Submit className="self-start">{provider ? "Update connection" : "Save connection"}</Submit>
      </Form>
      {provider && (
        <div>
          <Dialog
            action={disconnectProvider}
            hidden={hidden}
            trigger="Remove connection"
            title="Remove the connection?"
            text="Everyone who came through it is signed out. They stay members, and can sign in by a mailed link."
            submit="Remove it"
            destructive
          />
        </div>
      )}
    </Card>
  );
}
