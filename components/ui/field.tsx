"use client";

import { type ComponentProps, type ReactNode, useId } from "react";
import { useForm } from "./form";

interface Labelled {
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
  const control = {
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

export function Field({
  name,
  label,
  hint,
  bare,
  defaultValue,
  className = "",
  ...props
}: Labelled & ComponentProps<"input">) {
  const { control, frame, typed } = useField({ name, label, hint, bare });
  return frame(
    <input
      required
      dir="auto"
      className={`control ${className}`}
      defaultValue={typed ?? defaultValue}
      {...control}
      {...props}
    />,
  );
}

export function TextArea({
  name,
  label,
  hint,
  bare,
  defaultValue,
  className = "",
  ...props
}: Labelled & ComponentProps<"textarea">) {
  const { control, frame, typed } = useField({ name, label, hint, bare });
  return frame(
    <textarea
      rows={5}
      dir="auto"
      className={`control ${className}`}
      defaultValue={typed ?? defaultValue}
      {...control}
      {...props}
    />,
  );
}

export function Select({
  name,
  label,
  hint,
  bare,
  defaultValue,
  options,
  ...props
}: Labelled & ComponentProps<"select"> & { options: Record<string, string> }) {
  const { control, frame, typed } = useField({ name, label, hint, bare });
  return frame(
    <select className="control" defaultValue={typed ?? defaultValue} {...control} {...props}>
      {Object.entries(options).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>,
  );
}

/** Boxes that share a name. The action receives the values of those that are ticked. */
export function Checkboxes({
  name,
  label,
  options,
  ticked = [],
  notes,
}: Labelled & {
  options: readonly string[];
  ticked?: string[];
  /** What each option means, in words. */
  notes?: Record<string, string>;
}) {
  const { state } = useForm();
  const chosen = state?.values ? (state.values[name]?.split(",") ?? []) : ticked;
  return (
    <fieldset className={`flex gap-x-5 gap-y-2 ${notes ? "flex-col" : "flex-wrap"}`}>
      <legend className="mb-1.5 font-medium">{label}</legend>
      {options.map((value) => (
        <label key={value} className="flex items-center gap-2">
          <input
            type="checkbox"
            name={name}
            value={value}
            defaultChecked={chosen.includes(value)}
            className="size-4 shrink-0"
          />
          {notes ? (
            <span>
              {notes[value]}{" "}
              <code translate="no" className="text-xs whitespace-nowrap text-muted">
                {value}
              </code>
            </span>
          ) : (
            value
          )}
        </label>
      ))}
      {state?.fields?.[name] && (
        <p role="alert" className="w-full text-danger">
          {state.fields[name]}
        </p>
      )}
    </fieldset>
  );
}

/** One yes-or-no box. The action receives "yes", or nothing. */
export function Checkbox({ name, label, defaultChecked }: Labelled & { defaultChecked?: boolean }) {
  const values = useForm().state?.values;
  return (
    <label className="flex items-center gap-2 font-medium">
      <input
        type="checkbox"
        name={name}
        value="yes"
        defaultChecked={values ? name in values : defaultChecked}
        className="size-4"
      />
      {label}
    </label>
  );
}
