import { Card } from "../../kit/Card";
import { useTopic } from "../../link/topics";
import { QrCode } from "./QrCode";
import "./TabletLink.css";

/** Says how a tablet or a phone opens this editor. */
export function TabletLink() {
  const link = useTopic("tabletLink");
  return (
    <Card title="Tablet">
      {link && !link.shared && (
        <p class="hint">
          Only this machine can reach the editor. To use it on a tablet in the same network, start Sideband
          with <code class="tablet-link-flag">--listen 0.0.0.0:8800</code>, and scan the code that then appears here.
        </p>
      )}
      {link?.shared && !link.url && <p class="hint">This machine is on no network. A link appears here once it joins one.</p>}
      {link?.url && (
        <div class="tablet-link">
          <QrCode modules={link.modules} label="The link as a QR code" />
          <div class="tablet-link-words">
            <p>Scan the code with a tablet in the same network, or open this link there.</p>
            <code class="tablet-link-url">{link.url}</code>
            <p class="hint">{link.warning}</p>
          </div>
        </div>
      )}
    </Card>
  );
}
