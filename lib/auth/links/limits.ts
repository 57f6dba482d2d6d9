import { config } from "../../config";
import { AppError } from "../../errors";
import { duration } from "../../format";
import { msg } from "../../i18n/marks.mjs";
import { challenge, spendProof } from "../../security/proof";
import { hit, refund, thisAddress, tooMany } from "../../security/rate-limit";

const JUST_SENT = msg("A link was asked for a few minutes ago. Look in your inbox: it works until it is used.");

/**
 * Limits a form by which anyone can have a link mailed to any address. A stranger's requests are mailed to the owner
 * too, so by the time that the recipient's budget refuses one, a link that still works is in their inbox.
 */
export async function limitLink(purpose: string, email: string) {
  const subject = `${purpose}:${email}`;
  const [isProven, address, recipient, assured] = await Promise.all([
    spendProof(subject),
    hit("mailByAddress", thisAddress()),
    hit("mailToRecipient", subject),
    // The way in that nobody can use up, with or without JavaScript, even from the owner's own network.
    purpose === "sign_in" ? hit("assuredSignInLink", email) : undefined,
  ]);
  if (assured && !assured.isOver) return;

  try {
    if (address.isOver) throw assured ? new AppError(429, JUST_SENT) : tooMany(address.waitSeconds);
    if (!isProven && (recipient.isOver || address.hits > config.proofOfWork.freeMailByAddress)) {
      const wait = duration((recipient.isOver ? recipient : address).waitSeconds);
      const advice = msg(
        "Many links have been asked for. Use one from your inbox, turn on JavaScript, or try again in {duration}.",
        { duration: wait },
      );
      throw await challenge(subject, assured ? JUST_SENT : advice);
    }
    if (recipient.isOver && (await hit("provenMail", subject)).isOver) throw new AppError(429, JUST_SENT);
  } catch (error) {
    await Promise.all([refund("mailByAddress", thisAddress()), refund("mailToRecipient", subject)]);
    throw error;
  }
}
