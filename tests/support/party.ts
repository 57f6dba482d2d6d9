// Someone who has some of the things that open an account, and uses them through the functions that the app calls.
import { randomUUID } from "node:crypto";
import { authMails } from "@/lib/auth/links/mails";
import { recoveryMails } from "@/lib/auth/recovery/mails";
import { config } from "@/lib/config";
import { sha256 } from "@/lib/security/tokens";
import { jobHelpers, newEmail, rpc, serviceRole, signToken, sql, value } from "./data";

const COMPOSERS = { ...authMails, ...recoveryMails };
const CLIENT = { p_client: { device: "Test", deviceHash: "x", network: "x" }, p_limits: config.session };
const inboxes = new Map();
let step = 1;

/** Writes the mails that are queued for an address, and gives the links that it has had, the newest first. */
async function linksTo(to) {
  const due = await sql(
    `delete from graphile_worker._private_jobs where payload ->> 'to' = $1 and run_at <= now() returning id, payload`,
    to,
  );
  const links = inboxes.get(to) ?? [];
  for (const { payload } of due.sort((a, b) => a.id - b.id)) {
    const mail = await COMPOSERS[payload.kind]?.({ sql: jobHelpers.query, to, data: payload.data });
    if (mail?.button) links.unshift(new URL(mail.button.url));
  }
  return inboxes.set(to, links).get(to);
}

/** Each method says whether it worked. */
export class Party {
  factors = [];
  password;
  session;
  /** The last thing that it was told no with. */
  refusal;

  constructor(
    public id,
    mailbox,
    public mailboxes = [mailbox],
  ) {}

  newMailbox = () => this.mailboxes[this.mailboxes.push(newEmail()) - 1];
  address = () => value("select email from users where id = $1", this.id);
  hasAddress = async () => this.mailboxes.includes(await this.address());
  isIn = async () => Boolean(this.session && (await rpc(this.session, "sign_in_methods")).ok);

  async call(name, args, as = serviceRole()) {
    const { ok, body } = await rpc(as, name, args);
    if (!ok) this.refusal = body.message;
    return ok && (body ?? true);
  }

  /** Tries each link to this page that it can read. */
  async follow(path, name, args = {}) {
    for (const mailbox of this.mailboxes)
      for (const link of (await linksTo(mailbox)).filter(({ pathname }) => pathname === path))
        if (await this.call(name, { p_token_hash: sha256(link.searchParams.get("token")), ...args })) return true;
    return false;
  }

  async askFor(p_kind) {
    const p_email = await this.address();
    return this.mailboxes.includes(p_email) && this.call("request_link", { p_kind, p_email });
  }

  /** The kind of the first of its factors that the database accepts. */
  async showFactor(kinds = ["passkey", "authenticator"]) {
    for (const { kind, secret } of this.factors.filter((factor) => kinds.includes(factor.kind))) {
      const isGood =
        kind === "passkey"
          ? (await this.call("find_passkey", { p_credential_id: secret })).length
          : (await this.call("find_authenticator", { p_user_id: this.id }))[0]?.secret === secret &&
            (await this.call("spend_authenticator_step", { p_user_id: this.id, p_step: ++step }));
      if (isGood) return kind;
    }
  }

  /** It shows a factor if it has one, whether or not that is asked for. */
  async start(p_method, p_password_hash?) {
    const asked = { p_user_id: this.id, p_method, p_password_hash, p_lockout_key: "", p_risk: { isHigh: false } };
    const [started] = (await this.call("start_session", { ...asked, ...CLIENT })) || [];
    if (!started) return false;
    const factor = await this.showFactor();
    if (started.pending && !factor) return false;
    const sessionId = factor
      ? await this.call("confirm_session", { p_session_id: started.id, p_method: factor, ...CLIENT })
      : started.id;
    this.session = { sessionId, token: await signToken({ sub: this.id, session_id: sessionId }) };
    return true;
  }

  signInByPassword = async () => Boolean(this.password) && this.start("password", this.password);
  signInByPasskey = async () => Boolean(await this.showFactor(["passkey"])) && this.start("passkey");
  signInByLink = async () =>
    (await this.askFor("sign_in")) &&
    (await this.follow("/sign-in/link", "spend_sign_in_link")) &&
    this.start("email_link");

  async choosePassword(purpose, path, name) {
    const fresh = { p_password_hash: randomUUID(), p_device_hash: "x" };
    const worked = (await this.askFor(purpose)) && (await this.follow(path, name, fresh));
    if (worked) this.password = fresh.p_password_hash;
    return worked;
  }

  resetPassword = () => this.choosePassword("reset_password", "/reset-password", "reset_password");

  async addFactor(kind) {
    const [secret, as] = [randomUUID(), this.session ?? {}];
    const passkey = { p_name: "Key", p_credential_id: secret, p_public_key: "x", p_counter: 0 };
    const begun = kind === "passkey" || (await this.call("begin_authenticator", { p_secret: secret }, as));
    const [name, args] = kind === "passkey" ? ["add_passkey", passkey] : ["confirm_authenticator", { p_step: 1 }];
    const worked = begun && (await rpc(as, name, { ...args, p_recovery_hashes: [randomUUID()] })).ok;
    if (worked) this.factors.push({ kind, secret });
    return worked;
  }

  async moveTo(p_email) {
    const left = await this.address();
    if (!(await this.call("request_email_change", { p_email }, this.session ?? {}))) return false;
    const moved = await new Party(this.id, p_email).follow("/email/confirm", "change_email", {
      p_session_id: this.session.sessionId,
    });
    // The undo link goes out at once, as it would with a worker running.
    await linksTo(left);
    return moved;
  }

  undo = () => this.follow("/email/undo", "undo_email_change");
  takeBack = async () => Boolean(await this.showFactor()) && this.follow("/recovery/take-back", "take_account_back");
  cancelRecovery = async () => Boolean(await this.showFactor()) && this.call("cancel_recovery", { p_user_id: this.id });
  startRecovery = async () =>
    (await this.askFor("recover")) &&
    this.follow("/recovery/link", "start_recovery", { p_wait_seconds: 3600, p_open_seconds: 3600 });

  /** After the wait, which this skips. */
  async finishRecovery() {
    await sql(
      "update private.recoveries set open_between = tstzrange(now(), upper(open_between)) where user_id = $1 and not isempty(open_between)",
      this.id,
    );
    return this.choosePassword("recover", "/recovery/link", "finish_recovery");
  }
}
