// Apart from the controls, so that a page which shows only a picker does not load them.
import { type ReactNode, useId } from "react";
import { useForm } from "./form";

export interface Labelled {
  name: string;
  label: string;
  hint?: ReactNode;
  /** Keeps the label for screen readers only. */
  bare?: boolean;
}

/** Ties a control to its label, its hint and the error that the action gave it. */
export function useField({ name, label, hint, bare }: Labelled) {
  const id = useId();
  const { state } = useForm();
  const error = state?.fields?.[name];
  // A form that was posted without JavaScript comes back as a new page, which would start at its top.
  const takesFocus = state?.values && Object.keys(state.fields ?? {}).at(-1) === name;
  const control = {
    ...(takesFocus && { autoFocus: true }),
    id,
    name,
    "aria-invalid": Boolean(error),
    "aria-describedby": error || hint ? `${id}-note` : undefined,
  };
  const frame = (input: ReactNode) => (
    <div className="flex min-w-0 grow flex-col gap-1.5">
      <label htmlFor={id} className={bare ? "sr-only" : "font-medium"}>
        {label}
      </label>
      {input}
      {error ? (
        <p id={`${id}-note`} role="alert" className="text-danger">
          {error}
        </p>
      ) : (
        hint && (
          <p id={`${id}-note`} className="text-[13px] text-muted">
            {hint}
          </p>
        )
      )}
    </div>
  );
  return { control, frame, typed: state?.values?.[name] };
}
