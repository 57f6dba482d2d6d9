import { NewPasswordField } from "@/components/auth/fields";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { Row, Rows } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import {
  changePassword,
  linkProvider,
  removePasskey,
  renamePasskey,
  renewRecoveryCodes,
  setUpAuthenticator,
  turnOffAuthenticator,
  unlinkProvider,
} from "@/lib/auth/methods/actions";
import { hasFactor, type SignInMethods } from "@/lib/auth/methods";
import { providerChoices } from "@/lib/auth/providers";
import { plural } from "@/lib/format";
import { AddPasskey } from "./add-passkey";

const LAST_FACTOR = "It is your last second factor. You and your API keys lose access to workspaces that require one.";
const DISPUTED = "It was added after a change of address that was undone, so it no longer works. Remove it.";

export function PasswordCard({ has, email }: { has: SignInMethods; email: string }) {
  return (
    <Card
      title="Password"
      text={
        has.password
          ? "Changing it ends your other sessions. Your API keys stay: they are listed under Sessions."
          : "This account has none yet."
      }
    >
      <Form action={changePassword} resets className="flex max-w-sm flex-col gap-4">
        {has.password && (
          <Field name="currentPassword" label="Current password" type="password" autoComplete="current-password" />
        )}
        <NewPasswordField email={email} label="New password" />
        <Submit className="self-start">{has.password ? "Change password" : "Set password"}</Submit>
      </Form>
    </Card>
  );
}

export function AuthenticatorCard({ has, next }: { has: SignInMethods } & { next?: string }) {
  if (!has.authenticator) {
    return (
      <Card title="Authenticator app" text="Off. With it on, signing in with a password or a link also takes a code.">
        <ActionButton action={setUpAuthenticator} hidden={{ next }} className="self-start">
          Set up an authenticator app
        </ActionButton>
      </Card>
    );
  }
  return (
    <Card
      title="Authenticator app"
      text={
        has.authenticatorIsDisputed
          ? DISPUTED
          : "On. Signing in takes a code from your authenticator app, or a passkey."
      }
    >
      <div>
        <Dialog
          action={turnOffAuthenticator}
          hidden={{ since: has.authenticatorSince ?? undefined }}
          trigger="Turn off"
          title="Turn off your authenticator app?"
          text={has.passkeys.length ? "Workspaces that require a second factor will need your passkey." : LAST_FACTOR}
          submit="Turn it off"
          destructive
        />
      </div>
    </Card>
  );
}

export function RecoveryCodesCard({ has }: { has: SignInMethods }) {
  if (!hasFactor(has)) return null;
  const isFirst = !has.recoveryCodes;
  return (
    <div id="recovery-codes">
      <Card
        title="Recovery codes"
        text={`Each stands in once for a lost authenticator app or passkey. You have ${plural(has.recoveryCodes, "recovery code")} left.`}
      >
        <div>
          <Dialog
            action={renewRecoveryCodes}
            trigger={isFirst ? "Make recovery codes" : "New recovery codes"}
            look={isFirst ? "primary" : "secondary"}
            title="Your recovery codes"
            text="You get ten, shown once. Any that you have now stop working, and your other sessions end."
            submit={isFirst ? "Show my codes" : "Replace codes"}
          />
        </div>
      </Card>
    </div>
  );
}

export function PasskeysCard({ has }: { has: SignInMethods }) {
  return (
    <Card title="Passkeys" text="Sign in with your fingerprint, face or device PIN. A passkey cannot be phished.">
      <Rows label="Passkeys">
        {has.passkeys.map(({ id, name, lastUsedAt, isDisputed }) => (
          <Row
            key={id}
            title={name}
            text={
              isDisputed ? (
                DISPUTED
              ) : lastUsedAt ? (
                <>
                  Last used <When at={lastUsedAt} />
                </>
              ) : (
                "Not used yet"
              )
            }
          >
            <Dialog
              action={renamePasskey}
              hidden={{ id }}
              trigger="Rename"
              title="Rename this passkey"
              submit="Save name"
            >
              <Field name="name" label="Name" defaultValue={name} />
            </Dialog>
            <Dialog
              action={removePasskey}
              hidden={{ id }}
              trigger="Remove"
              title={`Remove ${name}?`}
              text={has.authenticator || has.passkeys.length > 1 ? "It will no longer sign you in." : LAST_FACTOR}
              submit="Remove passkey"
              destructive
            />
          </Row>
        ))}
      </Rows>
      <AddPasskey codesSince={has.recoveryCodesSince} />
    </Card>
  );
}

export function ProvidersCard({ has }: { has: SignInMethods }) {
  const providers = providerChoices();
  if (!providers.length) return null;
  return (
    <Card title="Linked accounts" text="Sign in through another provider.">
      <Rows label="Providers">
        {providers.map(({ id, name }) => (
          <Row key={id} title={name} badge={has.identities.includes(id) && "Linked"}>
            {has.identities.includes(id) ? (
              <Dialog
                action={unlinkProvider}
                hidden={{ provider: id }}
                trigger="Unlink"
                title={`Unlink ${name}?`}
                text="It will no longer sign you in."
                submit="Unlink account"
                destructive
              />
            ) : (
              <ActionButton action={linkProvider} hidden={{ provider: id }} aria-label={`Link ${name}`}>
                Link
              </ActionButton>
            )}
          </Row>
        ))}
      </Rows>
    </Card>
  );
}
