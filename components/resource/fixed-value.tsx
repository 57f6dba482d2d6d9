"use client";

import { Alert } from "@/components/ui/alert";
import { useForm } from "@/components/ui/form";

/** A field that the user cannot change. It can still be refused, as when its row has been deleted in another tab. */
export function FixedValue({ name, value }: { name: string; value: string }) {
  const { state, pending } = useForm();
  const error = !pending && state?.fields?.[name];
  return (
    <>
      <input type="hidden" name={name} value={value} />
      {error && <Alert tone="error">{error}</Alert>}
    </>
  );
}
