import { unwrap } from "../../db/result";
import type { UserScope } from "../../guard/scope";

export interface SignInMethods {
  password: boolean;
  authenticator: boolean;
  authenticatorSince: string | null;
  /** Whether this session must show a factor before it may change one. */
  owesFactor: boolean;
  /** Added after a change of address that was undone, so it proves nothing. */
  authenticatorIsDisputed: boolean;
  recoveryCodes: number;
  recoveryCodesSince: string | null;
  /** The new address that the user has asked for, and not yet confirmed. */
  askedEmail: string | null;
  identities: string[];
  passkeys: {
    id: string;
    name: string;
    credentialId: string;
    createdAt: string;
    lastUsedAt: string | null;
    isDisputed: boolean;
  }[];
}

export const signInMethods = async ({ db }: UserScope) =>
  (await unwrap(db.rpc("sign_in_methods"))) as unknown as SignInMethods;

export const hasFactor = ({ authenticator, passkeys }: SignInMethods) => authenticator || passkeys.length > 0;
