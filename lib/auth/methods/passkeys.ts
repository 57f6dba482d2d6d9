import {
  generateAuthenticationOptions,
  generateRegistrationOptions,
  verifyAuthenticationResponse,
  verifyRegistrationResponse,
} from "@simplewebauthn/server";
import { config } from "../../config";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { env } from "../../env";
import { AppError, ConfirmationNeeded } from "../../errors";
import type { UserScope, Viewer } from "../../guard/scope";
import { sha256 } from "../../security/tokens";
import { newRecoveryCodes } from "./authenticator";
import { recordFailure } from "../passwords/guesses";
import { signInMethods } from ".";
import { msg } from "../../i18n/marks.mjs";

// EdDSA, ES256 and RS256. Left to itself, the library also takes a key that signs with SHA-1.
const supportedAlgorithmIDs = [-8, -7, -257];

const rpID = () => new URL(env().APP_URL).hostname;

// A challenge for adding a passkey is tied to its session, and cannot be used to sign in.
const hashOf = (challenge: string, purpose: string) => sha256(`${purpose}:${challenge}`);

async function remember<Options extends { challenge: string }>(options: Options, purpose: string) {
  await unwrap(service().rpc("issue_challenge", { p_hash: hashOf(options.challenge, purpose) }));
  return options;
}

// User verification (a PIN, a fingerprint) is what makes a passkey two factors in one.
const expectations = (purpose: string) => ({
  expectedChallenge: (challenge: string) =>
    unwrap(service().rpc("spend_challenge", { p_hash: hashOf(challenge, purpose) })),
  expectedOrigin: env().APP_URL,
  expectedRPID: rpID(),
  requireUserVerification: true,
});

function refuse(cause?: unknown): never {
  throw cause instanceof AppError
    ? cause
    : new AppError(401, msg("That passkey was not accepted. Try again, or use another way."), { cause });
}

export async function registrationOptions(scope: UserScope, viewer: Viewer) {
  const has = await signInMethods(scope);
  // The database would refuse too, but only after the device had made a passkey.
  if (has.owesFactor) throw new ConfirmationNeeded("factor");
  const options = await generateRegistrationOptions({
    rpName: config.name,
    rpID: rpID(),
    userID: new TextEncoder().encode(viewer.id),
    userName: viewer.email,
    userDisplayName: viewer.name,
    excludeCredentials: has.passkeys.map(({ credentialId }) => ({ id: credentialId })),
    authenticatorSelection: { residentKey: "required", userVerification: "required" },
    supportedAlgorithmIDs,
  });
  return remember(options, viewer.sessionId);
}

/** Adds a passkey, and returns recovery codes unless the user has some already. */
export async function registerPasskey({ db }: UserScope, viewer: Viewer, name: string, response: object) {
  const given = {
    response: response as Parameters<typeof verifyRegistrationResponse>[0]["response"],
    supportedAlgorithmIDs,
  };
  const { registrationInfo } = await verifyRegistrationResponse({ ...given, ...expectations(viewer.sessionId) }).catch(
    refuse,
  );
  const { id, publicKey, counter } = registrationInfo?.credential ?? refuse();
  const key = Buffer.from(publicKey).toString("base64url");
  const passkey = { p_name: name, p_credential_id: id, p_public_key: key, p_counter: counter };
  const { hashes, shown } = newRecoveryCodes();
  return (await unwrap(db.rpc("add_passkey", { ...passkey, p_recovery_hashes: hashes }))) ? shown : [];
}

export const authenticationOptions = async () =>
  remember(await generateAuthenticationOptions({ rpID: rpID(), userVerification: "required" }), "sign_in");

async function findSigner(response: { id: string; response?: { userHandle?: unknown } }, onlyFor?: string) {
  const { id } = response;
  const stored = await unwrap(service().rpc("find_passkey", { p_credential_id: id }).maybeSingle());
  if (!stored || (onlyFor && stored.user_id !== onlyFor)) refuse();
  // WebAuthn §7.2, step 6: the device must name the same account, and must name one unless we know it already.
  const handle = response.response?.userHandle;
  if (handle ? handle !== Buffer.from(stored.user_id).toString("base64url") : !onlyFor) refuse();
  const { verified, authenticationInfo } = await verifyAuthenticationResponse({
    response: response as Parameters<typeof verifyAuthenticationResponse>[0]["response"],
    credential: {
      id,
      publicKey: Uint8Array.from(Buffer.from(stored.public_key, "base64url")),
      counter: stored.counter,
    },
    ...expectations("sign_in"),
  }).catch(refuse);
  if (!verified) refuse();
  await unwrap(service().rpc("record_passkey_use", { p_credential_id: id, p_counter: authenticationInfo.newCounter }));
  return stored.user_id;
}

/** The user whose passkey signed our challenge. With a viewer, anyone else's is refused. */
export const verifyPasskey = (
  response: { id: string },
  viewer?: Pick<Viewer, "id" | "email"> & { sessionId?: string },
) =>
  findSigner(response, viewer?.id).catch(async (error) => {
    if (error.status === 401) await recordFailure(viewer?.email ?? "", "passkey", false, viewer?.sessionId);
    throw error;
  });
