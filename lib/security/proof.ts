// A proof of work, asked of a form when its rate turns suspicious. components/ui/solve-challenge.ts is the other half.
import { randomInt } from "node:crypto";
import { createChallenge, verifySolution } from "altcha-lib";
import { deriveKey } from "altcha-lib/algorithms/pbkdf2";
import type { Payload } from "altcha-lib/types";
import { config } from "../config";
import { AppError, type ErrorDetails } from "../errors";
import { currentRequest } from "../request";
import { derivedKey } from "./derived-key";
import { hit } from "./rate-limit";
import { sha256 } from "./tokens";

const { cost, tries } = config.proofOfWork;

const secret = () => derivedKey("proof-of-work").toString("hex");

/** A refusal that a page answers by itself, with a proof for this `form`. Only someone without JavaScript reads it. */
export async function challenge(form: string, message: string, link?: ErrorDetails["link"]) {
  const made = await createChallenge({
    algorithm: "PBKDF2/SHA-256",
    cost,
    counter: randomInt(tries / 2, tries),
    deriveKey,
    data: { form: sha256(form) },
    expiresAt: new Date(Date.now() + config.rateLimits.proofUses.windowSeconds * 1000),
    hmacSignatureSecret: secret(),
  });
  // Without the keys that hold undefined, which would not survive the way back.
  return new AppError(429, message, { link, challenge: JSON.parse(JSON.stringify(made)) });
}

async function verified(text: string, form: string) {
  try {
    const { challenge, solution } = JSON.parse(text) as Payload;
    const { verified } = await verifySolution({ challenge, solution, deriveKey, hmacSignatureSecret: secret() });
    return verified && challenge.parameters.data?.form === sha256(form) ? challenge.parameters.nonce : undefined;
  } catch {
    return undefined;
  }
}

/** Whether this request brought a proof for `form` that has not been used. The library alone would accept one twice. */
export async function spendProof(form: string) {
  const { proof } = currentRequest();
  const nonce = proof && proof.length < 2000 && (await verified(proof, form));
  return Boolean(nonce && !(await hit("proofUses", nonce)).isOver);
}
