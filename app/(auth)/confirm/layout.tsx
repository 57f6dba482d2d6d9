import type { ReactNode } from "react";
import { KeepForm } from "@/components/auth/keep-form";

export default function ConfirmLayout({ children }: { children: ReactNode }) {
  return (
    <>
      <KeepForm />
      {children}
    </>
  );
}
