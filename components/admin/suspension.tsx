import { Dialog } from "@/components/ui/dialog";
import { ActionButton } from "@/components/ui/form";
import type { Action } from "@/lib/guard/state";
import { useT } from "@/lib/i18n/use-t";

export function Suspension({
  action,
  of,
}: {
  action: Action;
  of: { id: string; name: string; is_suspended: boolean };
}) {
  const t = useT();
  const hidden = { id: of.id, suspended: `${!of.is_suspended}` };
  if (of.is_suspended)
    return (
      <ActionButton action={action} hidden={hidden}>
        {t("Restore")}
      </ActionButton>
    );
  return (
    <Dialog
      action={action}
      hidden={hidden}
      trigger={t("Suspend")}
      title={t("Suspend {name}?", { name: of.name })}
      text={t("Access ends at once. Nothing is deleted.")}
      submit={t("Suspend now")}
      destructive
    />
  );
}
