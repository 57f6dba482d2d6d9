import { Alert } from "@/components/ui/alert";
import { ActionButton } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { When } from "@/components/ui/time";
import { useT } from "@/lib/i18n/server";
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
  const t = useT();
  const state = !tested_at
    ? t("Nobody can use the connection until one has passed.")
    : needs_test
      ? t("Since one last passed, the connection has changed or a test has failed, so signing in may not work.")
      : t("The latest one passed, so people can sign in.");
  return (
    <div id="test">
      <Card title={t("Test")} text={`${t("A test shows what your provider sends, and signs nobody in.")} ${state}`}>
        {test && (
          <Alert tone={test.problem ? "error" : "success"}>
            {t.rich(test.problem ? "The test failed {when}." : "The test passed {when}.", {
              when: <When at={test.at} />,
            })}{" "}
            {test.problem && t.restate(test.problem)}
          </Alert>
        )}
        {test?.subject && test.subject.toLowerCase() === test.email && (
          <Alert tone="warning">
            {t(
              "The provider uses the address as the person's id. Choose an id that never changes, or someone who is renamed becomes a new person.",
            )}
          </Alert>
        )}
        {test && (
          <Values
            of={{
              [t("Their id")]: test.subject,
              [t("Their address")]: test.email,
              [t("Their name")]: test.name,
              ...test.claims,
            }}
          />
        )}
        <ActionButton action={testProvider} hidden={{ workspace }} className="self-start">
          {t("Test sign-in")}
        </ActionButton>
      </Card>
    </div>
  );
}
