import { Dialog } from "@/components/ui/dialog";
import { ActionButton } from "@/components/ui/form";
import type { Action } from "@/lib/guard/state";

export function Suspension({
  action,
  of,
}: {
  action: Action;
  of: { id: string; name: string; is_suspended: boolean };
}) {
  const hidden = { id: of.id, suspended: `${!of.is_suspended}` };
  if (of.is_suspended)
    return (
      <ActionButton action={action} hidden={hidden}>
        Restore
      </ActionButton>
    );
  return (
    <Dialog
      action={action}
      hidden={hidden}
      trigger="Suspend"
      title={`Suspend ${of.name}?`}
      text="Access ends at once. Nothing is deleted."
      submit="Suspend now"
      destructive
    />
  );
}
