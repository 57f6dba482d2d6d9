import { LegalPage } from "@/components/shell/legal-page";

export const metadata = { title: "Privacy policy" };

// Yours to write: an upgrade leaves this page alone once you have changed it. Then remove `isDraft`.
export default function PrivacyPage() {
  return (
    <LegalPage title={metadata.title} isDraft>
      <h2>Who is responsible</h2>
      <p>Name the company or person that decides how this data is used.</p>
      <h2>What we keep</h2>
      <p>
        Your name and mail address, what you store here, and the devices and network addresses that you sign in from.
        Add whatever else your product collects, and why.
      </p>
      <h2>Cookies</h2>
      <p>Only those that sign you in, recognise your device and remember your last workspace and your theme.</p>
      <h2>Who else gets it</h2>
      <p>List your host, your database and mail providers, and any other processor.</p>
      <h2>Your rights</h2>
      <p>
        You can download your data and delete your account under Account, Data. Add how long you keep logs and backups.
      </p>
    </LegalPage>
  );
}
