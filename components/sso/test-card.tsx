import { Alert } from "@/components/ui/alert";
import { ActionButton } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { When } from "@/components/ui/time";
import { testProvider } from "@/lib/sso/actions";
import type { Connection } from "@/lib/sso/queries";
import { Values } from "./values";

export function TestCard({
  workspace,
  connection: { last_test: test, tested_at, needs_test },
}: {
  workspace: string;
  connection: Connection;
}) {
  const state = !tested_at
    ? "Nobody can use the connection until one has passed."
    : needs_test
      ? "Since one last passed, the connection has changed or a test has failed, so signing in may not work."
      : "The latest one passed, so people can sign in.";
  return (
    <div id="test">
      <Card title="Test" text={`A test shows what your provider sends, and signs nobody in. ${state}`}>
        {test && (
          <Alert tone={test.problem ? "error" : "success"}>
            The test {test.problem ? "failed" : "passed"} <When at={test.at} />. {test.problem}
          </Alert>
        )}
        {test?.subject && test.subject.toLowerCase() === test.email && (
          <Alert tone="warning">
            The provider uses the address as the person&apos;s id. Choose an id that never changes, or someone who is
            renamed becomes a new person.
          </Alert>
        )}
        {test && (
          <Values
            of={{ "Their id": test.subject, "Their address": test.email, "Their name": test.name, ...test.claims }}
          />
        )}
        <ActionButton action={testProvider} hidden={{ workspace }} className="self-start">
          Test sign-in
        </ActionButton>
      </Card>
    </div>
  );
}
