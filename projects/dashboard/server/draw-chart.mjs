const WIDTH = 240;
const HEIGHT = 100;
const COLOURS = { cpu: '#7570f0', memory: '#d657b0', io: '#1ea5c8', server: '#22ac7e' };

/** A metric's values as an SVG image, such as a server renders for a thumbnail. */
export function drawChart({ group }, values) {
  const top = Math.max(...values, 0) * 1.1 || 1;
  const levels = values.length > 1 ? values : Array(2).fill(values[0] ?? 0);
  const points = levels.map((value, index) =>
    [(WIDTH * index) / (levels.length - 1), HEIGHT * (1 - value / top)].map((n) => n.toFixed(1)),
  );
  const line = points.join(' ');
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}">
  <polygon points="0,${HEIGHT} ${line} ${WIDTH},${HEIGHT}" fill="${COLOURS[group]}" opacity=".15"/>
  <polyline points="${line}" fill="none" stroke="${COLOURS[group]}" stroke-width="2"/>
</svg>`;
}
