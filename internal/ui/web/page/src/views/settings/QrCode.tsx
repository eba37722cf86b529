/** The standard's light margin, in modules. */
const margin = 4;

/** Draws a QR code from its rows, in which "1" is dark. It is black on white in any theme, since not every camera reads a negative. */
export function QrCode({ modules, label }: { modules: string[]; label: string }) {
  const size = modules.length + 2 * margin;
  const runs = modules.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map(({ index, 0: { length } }) => `M${index + margin} ${y + margin}h${length}v1h${-length}z`),
  );
  return (
    <svg class="qr-code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label} shape-rendering="crispEdges">
      <rect width={size} height={size} fill="white" />
      <path d={runs.join("")} fill="black" />
    </svg>
  );
}
