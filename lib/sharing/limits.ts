import { config } from "../config";
import { AppError } from "../errors";
import { duration } from "../format";
import { msg } from "../i18n/marks.mjs";
import { challenge, spendProof } from "../security/proof";
import { hit, refund, thisAddress } from "../security/rate-limit";

const { freeByAddress, freeByForm } = config.sharing;

/**
 * Counts a send, by address and by form. Past the free ones it takes a proof of work.
 * A refused send is not counted, so nobody uses a form up without doing that work, and one address never does.
 */
export async function limitSending(token: string) {
  const address = thisAddress();
  const [byAddress, byForm] = await Promise.all([hit("formsByAddress", address), hit("sendsToForm", token)]);
  const over = [byAddress, byForm].find(({ isOver }) => isOver);
  const suspicious = (byAddress.hits > freeByAddress && byAddress) || (byForm.hits > freeByForm && byForm);
  if (!over && (!suspicious || (await spendProof(token)))) return;

  await Promise.all([refund("formsByAddress", address), refund("sendsToForm", token)]);
  const { waitSeconds } = over ?? (suspicious || byForm);
  const wait = { duration: duration(waitSeconds) };
  throw over
    ? new AppError(
        429,
        msg("This form is getting too many messages, so yours was not sent. Try again in {duration}.", wait),
        { retryAfterSeconds: waitSeconds },
      )
    : await challenge(
        token,
        msg(
          "This form is getting too many messages, so yours was not sent. Try again in {duration}, or now with JavaScript turned on.",
          wait,
        ),
      );
}
