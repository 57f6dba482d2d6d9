import { type ComponentProps, type ReactNode, useId } from "react";
import { Button, type Look } from "./button";
import { Form, Submit } from "./form";

interface DialogProps extends Pick<ComponentProps<typeof Form>, "action" | "hidden" | "id"> {
  /** The button that opens it. */
  trigger: ReactNode;
  look?: Look["variant"];
  title: string;
  text?: ReactNode;
  submit: string;
  destructive?: boolean;
  children?: ReactNode;
}

/**
 * A button that asks before it runs an action. It is a native popover, so it needs no JavaScript.
 * Once the action has revealed a secret, its only button is Done.
 */
export function Dialog({
  trigger,
  look = "secondary",
  title,
  text,
  submit,
  destructive,
  children,
  ...form
}: DialogProps) {
  const id = useId();
  return (
    <>
      <Button variant={look} popoverTarget={id}>
        {trigger}
      </Button>
      <dialog
        id={id}
        popover="auto"
        aria-label={title}
        className="panel m-auto w-[min(27rem,92vw)] p-6 text-left whitespace-normal text-ink shadow-2xl backdrop:bg-[#0008]"
      >
        <h2 className="text-base font-semibold wrap-anywhere">{title}</h2>
        <p className="mt-1 mb-4 text-muted">{text}</p>
        <Form {...form}>
          {children}
          <div className="flex justify-end gap-2 [form:has(pre)_&>[type=submit]]:hidden">
            <Button variant="secondary" popoverTarget={id} popoverTargetAction="hide">
              <span className="[form:has(pre)_&]:hidden">Cancel</span>
              <span className="hidden [form:has(pre)_&]:inline">Done</span>
            </Button>
            <Submit variant={destructive ? "danger" : "primary"}>{submit}</Submit>
          </div>
        </Form>
      </dialog>
    </>
  );
}
