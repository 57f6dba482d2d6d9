import { Dialog } from "@/components/ui/dialog";
import type { Workspace } from "@/lib/guard/scope";
import { useT } from "@/lib/i18n/use-t";
import { leaveWorkspace } from "@/lib/workspaces/actions";

export function LeaveTeam({ workspace: { id, name, personal } }: { workspace: Workspace }) {
  const t = useT();
  return (
    !personal && (
      <Dialog
        action={leaveWorkspace}
        hidden={{ id }}
        trigger={t("Leave team")}
        title={t("Leave {name}?", { name })}
        text={t("You will need a new invitation to come back.")}
        submit={t("Leave")}
        destructive
      />
    )
  );
}
