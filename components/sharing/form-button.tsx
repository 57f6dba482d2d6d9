import { Globe } from "lucide";
import { may, type View } from "@/components/resource/view";
import { Icon } from "@/components/ui/icon";
import { ButtonLink } from "@/components/ui/link";
import { useT } from "@/lib/i18n/use-t";
import { formSettingsPath } from "@/lib/sharing/addresses";

/** For a list's header: the way to its public form's settings. */
export const PublicFormButton = <Row,>({ view }: { view: View<Row> }) => {
  const t = useT();
  return (
    view.workspace &&
    may("create", view) && (
      <ButtonLink variant="quiet" href={formSettingsPath(view.workspace.id, view.table)}>
        <Icon of={Globe} /> {t("Public form")}
      </ButtonLink>
    )
  );
};
