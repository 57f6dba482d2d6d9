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

export const metadata = { title: "Connect a device" };

const NOTICES = { approved: "The device is connected. You can go back to it.", denied: "The device was refused." };
const asMessage = (error: unknown) => (error instanceof AppError ? error.message : Promise.reject(error));

export default async function DevicePage(props: PageOf) {
  const { code, notice } = await queryOf(props);
  const { viewer, data: request } = await requireUser(
    async (scope) => (code ? findDeviceRequest(scope, code).catch(asMessage) : null),
    { recentAuth: true },
  );
  if (!code && notice && Object.hasOwn(NOTICES, notice))
    return (
      <AuthCard title={metadata.title} footer={<SignOut />}>
        <Notice name={notice} from={NOTICES} />
        <ButtonLink variant="secondary" href="/device">
          Enter another code
        </ButtonLink>
      </AuthCard>
    );
  if (!request || typeof request === "string") {
    return (
      <AuthCard
        title={metadata.title}
        text="Enter the code that your device or command-line tool shows."
        footer={<SignOut />}
      >
        {code && <Alert tone="error">{request ?? "That code is wrong or has expired."}</Alert>}
        <form className="flex flex-col gap-4">
          <CodeField />
          <Button type="submit">Continue</Button>
        </form>
      </AuthCard>
    );
  }

  const workspaces = Object.fromEntries(
    viewer.workspaces.filter((each) => !whyClosed(each, "device")).map(({ id, name }) => [id, name]),
  );
  return (
    <AuthCard
      title="Give this device access?"
      text={`A program at ${request.address} that calls itself "${request.client_id}" wants to act as you (${viewer.email}), for up to ${duration(config.deviceFlow.lifetimeSeconds)} or until you revoke it.`}
      footer={<SignOut />}
    >
      <Alert tone="warning">
        Go on only if you started this yourself, just now. If someone sent you this code, refuse.
      </Alert>
      <FormsFor user={viewer.id}>
        <Form action={approveDevice} hidden={{ code }}>
          <Select name="workspace" label="Workspace" options={workspaces} />
          <ScopeBoxes label="It may" scopes={request.scopes} ticked={request.scopes} />
          <p className="text-muted">Untick what your own role in that workspace does not allow.</p>
          <Submit>Approve</Submit>
        </Form>
        <ActionButton action={denyDevice} hidden={{ code }}>
          Refuse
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
