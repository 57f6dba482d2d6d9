import { LegalPage } from "@/components/shell/legal-page";

export const metadata = { title: "Terms of service" };

// Yours to write: an upgrade leaves this page alone once you have changed it. Then remove `isDraft`.
export default function TermsPage() {
  return (
    <LegalPage title={metadata.title} isDraft>
      <h2>Who we are</h2>
      <p>Name the company or person that runs this service, with a postal address.</p>
      <h2>Using the service</h2>
      <p>Say who may use it, and what they may not do with it.</p>
      <h2>Your content</h2>
      <p>Say who owns what people store here, and what you may do with it.</p>
      <h2>Ending it</h2>
      <p>Say how either side ends the agreement, and what happens to the data.</p>
      <h2>Liability and law</h2>
      <p>Say what you promise, what you do not, and whose law applies.</p>
    </LegalPage>
  );
}
