import { Dialog } from "@/components/ui/dialog";
import type { Workspace } from "@/lib/guard/scope";
import { leaveWorkspace } from "@/lib/workspaces/actions";

export function LeaveTeam({ workspace: { id, name, personal } }: { workspace: Workspace }) {
  return (
    !personal && (
      <Dialog
        action={leaveWorkspace}
        hidden={{ id }}
        trigger="Leave team"
        title={`Leave ${name}?`}
        text="You will need a new invitation to come back."
        submit="Leave"
        destructive
      />
    )
  );
}
