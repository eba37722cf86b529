import { Card } from "../../kit/Card";
import { useTopic } from "../../link/topics";
import "./AboutCard.css";

/** Gives the version, and where the user's files are. */
export function AboutCard() {
  const config = useTopic("config");
  return (
    <Card title="Your files" actions={config?.version && <span class="hint">Sideband {config.version}</span>}>
      <dl class="about-places">
        {config?.places.map(({ label, path }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <code>{path}</code>
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
