import { Segments } from "../../../kit/Segments";
import { Store, useStore } from "../../../link/store";
import { useTopic } from "../../../link/topics";
import type { Sidebands as Prediction } from "../../../protocol";
import { lineName } from "./SidebandLines";
import { SidebandsPlot, type Axis } from "./SidebandsPlot";
import "./Sidebands.css";

const chosenAxis = new Store<Axis>("octaves");

const axes = [
  { value: "octaves" as const, label: "Octaves" },
  { value: "hertz" as const, label: "Hertz" },
];

/** The predicted partials of the shown layer over the live spectrum, with the story of its ratio and its index. */
export function Sidebands() {
  const prediction = useTopic("sidebands");
  const axis = useStore(chosenAxis);
  return (
    <figure class="sidebands" aria-label="Sidebands">
      <SidebandsPlot prediction={prediction} axis={axis} description={describe(prediction)}>
        <Legend prediction={prediction} />
        <Segments name="Frequency axis" options={axes} value={axis} onChange={(chosen) => (chosenAxis.value = chosen)} />
      </SidebandsPlot>
      <figcaption class="sidebands-story">
        {prediction?.ratio && (
          <p class="sidebands-ratio figures">
            <span>{prediction.ratio.split(" : ")[0]}</span> : <span>{prediction.ratio.split(" : ")[1]}</span>
            <small>carrier : modulator</small>
          </p>
        )}
        <div>
          <p>{prediction?.ratioStory}</p>
          <p class="sidebands-index figures">{prediction?.indexStory}</p>
        </div>
      </figcaption>
    </figure>
  );
}

function Legend({ prediction }: { prediction: Prediction | undefined }) {
  return (
    <ul class="sidebands-legend">
      <li class="sidebands-key-carrier">Carrier</li>
      <li class="sidebands-key-sideband">Sidebands</li>
      <li class="sidebands-key-reflected" title="A sideband under 0 Hz is heard above it. A ring marks a partial that one has fallen on, and made stronger or weaker.">
        Reflected
      </li>
      {!!prediction?.others.length && <li class="sidebands-key-other">Other layers</li>}
      <li class="sidebands-key-live">Live sound</li>
    </ul>
  );
}

/** Says what the picture shows, for a screen reader. */
function describe(prediction: Prediction | undefined): string {
  const mostNamed = 8;
  if (!prediction?.lines.length) return "The live spectrum. No partials are predicted.";
  const strongest = [...prediction.lines].sort((a, b) => b.db - a.db).slice(0, mostNamed);
  const named = prediction.lines.filter((line) => strongest.includes(line)).map(lineName);
  return `Predicted for ${prediction.moment}. The strongest partials: ${named.join("; ")}.`;
}
