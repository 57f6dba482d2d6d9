import { ClosedWorkspaces, whyClosed } from "@/components/api/closed-workspaces";
import { ScopeBoxes } from "@/components/api/scopes";
import { AuthCard } from "@/components/auth/auth-card";
import { CodeField } from "@/components/auth/fields";
import { SignOut } from "@/components/auth/switch-account";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert, Notice } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/field";
import { ActionButton, Form, FormsFor, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { approveDevice, denyDevice } from "@/lib/api/actions";
import { findDeviceRequest } from "@/lib/api/device-flow";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { AppError } from "@/lib/errors";
import { requireUser } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Connect a device");

const NOTICES = {
  approved: msg("The device is connected. You can go back to it."),
  denied: msg("The device was refused."),
};
const asMessage = (error: unknown) => (error instanceof AppError ? error.message : Promise.reject(error));

export default async function DevicePage(props: PageOf) {
  const { code, notice } = await queryOf(props);
  const { viewer, data: request } = await requireUser(
    async (scope) => (code ? findDeviceRequest(scope, code).catch(asMessage) : null),
    { recentAuth: true },
  );
  const t = await getT();
  if (!code && notice && Object.hasOwn(NOTICES, notice))
    return (
      <AuthCard title={t("Connect a device")} footer={<SignOut />}>
        <Notice name={notice} from={NOTICES} />
        <ButtonLink variant="secondary" href="/device">
          {t("Enter another code")}
        </ButtonLink>
      </AuthCard>
    );
  if (!request || typeof request === "string") {
    return (
      <AuthCard
        title={t("Connect a device")}
        text={t("Enter the code that your device or command-line tool shows.")}
        footer={<SignOut />}
      >
        {code && <Alert tone="error">{request ? t.restate(request) : t("That code is wrong or has expired.")}</Alert>}
        <form className="flex flex-col gap-4">
          <CodeField />
          <Button type="submit">{t("Continue")}</Button>
        </form>
      </AuthCard>
    );
  }

  const workspaces = Object.fromEntries(
    viewer.workspaces.filter((each) => !whyClosed(each, "device")).map(({ id, name }) => [id, name]),
  );
  return (
    <AuthCard
      title={t("Give this device access?")}
      text={t(
        'A program at {address} that calls itself "{name}" wants to act as you ({email}), for up to {duration} or until you revoke it.',
        {
          address: request.address,
          name: request.client_id,
          email: viewer.email,
          duration: duration(config.deviceFlow.lifetimeSeconds),
        },
      )}
      footer={<SignOut />}
    >
      <Alert tone="warning">
        {t("Go on only if you started this yourself, just now. If someone sent you this code, refuse.")}
      </Alert>
      <FormsFor user={viewer.id}>
        <Form action={approveDevice} hidden={{ code }}>
          <Select name="workspace" label={t("Workspace")} options={workspaces} />
          <ScopeBoxes label={t("It may")} scopes={request.scopes} ticked={request.scopes} />
          <p className="text-muted">{t("Untick what your own role in that workspace does not allow.")}</p>
          <Submit>{t("Approve")}</Submit>
        </Form>
        <ActionButton action={denyDevice} hidden={{ code }}>
          {t("Refuse")}
        </ActionButton>
        <ClosedWorkspaces
          client="device"
          workspaces={viewer.workspaces}
          next={`/device?code=${encodeURIComponent(code!)}`}
        />
      </FormsFor>
    </AuthCard>
  );
}
