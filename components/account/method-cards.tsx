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
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";
import { AddPasskey } from "./add-passkey";

const LAST_FACTOR = msg(
  "It is your last second factor. You and your API keys lose access to workspaces that require one.",
);
const DISPUTED = msg("It was added after a change of address that was undone, so it no longer works. Remove it.");

export function PasswordCard({ has, email }: { has: SignInMethods; email: string }) {
  const t = useT();
  return (
    <Card
      title={t("Password")}
      text={
        has.password
          ? t("Changing it ends your other sessions. Your API keys stay: they are listed under Sessions.")
          : t("This account has none yet.")
      }
    >
      <Form action={changePassword} resets className="flex max-w-sm flex-col gap-4">
        {has.password && (
          <Field name="currentPassword" label={t("Current password")} type="password" autoComplete="current-password" />
        )}
        <NewPasswordField email={email} label={t("New password")} />
        <Submit className="self-start">{has.password ? t("Change password") : t("Set password")}</Submit>
      </Form>
    </Card>
  );
}

export function AuthenticatorCard({ has, next }: { has: SignInMethods } & { next?: string }) {
  const t = useT();
  if (!has.authenticator) {
    return (
      <Card
        title={t("Authenticator app")}
        text={t("Off. With it on, signing in with a password or a link also takes a code.")}
      >
        <ActionButton action={setUpAuthenticator} hidden={{ next }} className="self-start">
          {t("Set up an authenticator app")}
        </ActionButton>
      </Card>
    );
  }
  return (
    <Card
      title={t("Authenticator app")}
      text={
        has.authenticatorIsDisputed
          ? t(t(DISPUTED))
          : t("On. Signing in takes a code from your authenticator app, or a passkey.")
      }
    >
      <div>
        <Dialog
          action={turnOffAuthenticator}
          hidden={{ since: has.authenticatorSince ?? undefined }}
          trigger={t("Turn off")}
          title={t("Turn off your authenticator app?")}
          text={
            has.passkeys.length ? t("Workspaces that require a second factor will need your passkey.") : t(LAST_FACTOR)
          }
          submit={t("Turn it off")}
          destructive
        />
      </div>
    </Card>
  );
}

export function RecoveryCodesCard({ has }: { has: SignInMethods }) {
  const t = useT();
  if (!hasFactor(has)) return null;
  const isFirst = !has.recoveryCodes;
  return (
    <div id="recovery-codes">
      <Card
        title={t("Recovery codes")}
        text={t(
          "Each stands in once for a lost authenticator app or passkey. You have {count, plural, one {# recovery code} other {# recovery codes}} left.",
          { count: has.recoveryCodes },
        )}
      >
        <div>
          <Dialog
            action={renewRecoveryCodes}
            trigger={isFirst ? t("Make recovery codes") : t("New recovery codes")}
            look={isFirst ? "primary" : "secondary"}
            title={t("Your recovery codes")}
            text={t("You get ten, shown once. Any that you have now stop working, and your other sessions end.")}
            submit={isFirst ? t("Show my codes") : t("Replace codes")}
          />
        </div>
      </Card>
    </div>
  );
}

export function PasskeysCard({ has }: { has: SignInMethods }) {
  const t = useT();
  return (
    <Card
      title={t("Passkeys")}
      text={t("Sign in with your fingerprint, face or device PIN. A passkey cannot be phished.")}
    >
      <Rows label={t("Passkeys")}>
        {has.passkeys.map(({ id, name, lastUsedAt, isDisputed }) => (
          <Row
            key={id}
            title={name}
            text={
              isDisputed
                ? DISPUTED
                : lastUsedAt
                  ? t.rich("Last used {when}", { when: <When at={lastUsedAt} /> })
                  : t("Not used yet")
            }
          >
            <Dialog
              action={renamePasskey}
              hidden={{ id }}
              trigger={t("Rename")}
              title={t("Rename this passkey")}
              submit={t("Save name")}
            >
              <Field name="name" label={t("Name")} defaultValue={name} />
            </Dialog>
            <Dialog
              action={removePasskey}
              hidden={{ id }}
              trigger={t("Remove")}
              title={t("Remove {name}?", { name })}
              text={has.authenticator || has.passkeys.length > 1 ? t("It will no longer sign you in.") : t(LAST_FACTOR)}
              submit={t("Remove passkey")}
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
  const t = useT();
  const providers = providerChoices(t);
  if (!providers.length) return null;
  return (
    <Card title={t("Linked accounts")} text={t("Sign in through another provider.")}>
      <Rows label={t("Providers")}>
        {providers.map(({ id, name }) => (
          <Row key={id} title={name} badge={has.identities.includes(id) && t("Linked")}>
            {has.identities.includes(id) ? (
              <Dialog
                action={unlinkProvider}
                hidden={{ provider: id }}
                trigger={t("Unlink")}
                title={t("Unlink {name}?", { name })}
                text={t("It will no longer sign you in.")}
                submit={t("Unlink account")}
                destructive
              />
            ) : (
              <ActionButton action={linkProvider} hidden={{ provider: id }} aria-label={t("Link {name}", { name })}>
                {t("Link")}
              </ActionButton>
            )}
          </Row>
        ))}
      </Rows>
    </Card>
  );
}
