import { type ComponentProps, type ReactNode, useId } from "react";
import { useT } from "@/lib/i18n/use-t";
import { Button, type Look } from "./button";
import { Form, Submit } from "./form";

interface Asking {
  /** The button that opens it. */
  trigger: ReactNode;
  look?: Look["variant"];
  title: string;
  text?: ReactNode;
  submit: string;
  destructive?: boolean;
}

type FormProps = Pick<ComponentProps<typeof Form>, "action" | "hidden" | "id">;

/** A native popover, so it needs no JavaScript. `wrap` is given its two buttons. */
function Question({
  trigger,
  look = "secondary",
  title,
  text,
  submit,
  destructive,
  name,
  value,
  wrap = (buttons) => buttons,
}: Asking & { name?: string; value?: string; wrap?: (buttons: ReactNode) => ReactNode }) {
  const t = useT();
  const id = useId();
  return (
    <>
      <Button variant={look} popoverTarget={id}>
        {trigger}
      </Button>
      <dialog id={id} popover="auto" aria-label={title} className="panel question-box">
        <h2 className="text-base font-semibold wrap-anywhere">{title}</h2>
        <p className="mt-1 mb-4 text-muted">{text}</p>
        {wrap(
          <div className="flex justify-end gap-2 [form:has(pre)_&>[type=submit]]:hidden">
            <Button variant="secondary" popoverTarget={id} popoverTargetAction="hide">
              <span className="[form:has(pre)_&]:hidden">{t("Cancel")}</span>
              <span className="hidden [form:has(pre)_&]:inline">{t("Done")}</span>
            </Button>
            <Submit variant={destructive ? "danger" : "primary"} name={name} value={value}>
              {submit}
            </Submit>
          </div>,
        )}
      </dialog>
    </>
  );
}

/** A button that asks before it runs an action. Once the action has revealed a secret, its only button is Done. */
export function Dialog({ action, hidden, id, children, ...asking }: Asking & FormProps & { children?: ReactNode }) {
  const wrap = (buttons: ReactNode) => (
    <Form action={action} hidden={hidden} id={id}>
      {children}
      {buttons}
    </Form>
  );
  return <Question {...asking} wrap={wrap} />;
}

/** One of a <Form>'s buttons, which asks before it submits that form. */
export const Confirm = (props: Asking & { name: string; value: string }) => <Question {...props} />;
