// Paints the timeline on a canvas shape by shape. Loading it as an image would be shorter, but a
// Content-Security-Policy of 'self' blocks images from memory.

const MOST_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

/**
 * @param {string} file The timeline as an SVG file.
 * @param {(png?: Blob) => void} onDone
 */
export function svgToPng(file, onDone) {
  const holder = document.createElement("div");
  holder.hidden = true;
  holder.innerHTML = file.replace(/<style>[^]*?<\/style>/, "");
  document.body.append(holder);
  const { width, height } = /** @type {SVGSVGElement} */ (holder.firstElementChild).viewBox.baseVal;
  const scale = Math.min(2, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / height);
  const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
  const context = canvas.getContext("2d");
  for (const shape of context ? holder.querySelectorAll("rect, text, polyline, path") : []) {
    const offset = shape.closest("g")?.transform.baseVal.consolidate()?.matrix;
    context?.setTransform(scale, 0, 0, scale, (offset?.e ?? 0) * scale, (offset?.f ?? 0) * scale);
    if (context) paint(context, shape);
  }
  holder.remove();
  canvas.toBlob((png) => onDone(png ?? undefined));
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Element} shape
 */
function paint(context, shape) {
  const style = getComputedStyle(shape);
  const attributes = ["x", "y", "width", "height", "rx"];
  const [x, y, width, height, radius] = attributes.map((name) => Number(shape.getAttribute(name)));
  const points = shape.getAttribute("points");
  const path = new Path2D(points ? `M${points}` : (shape.getAttribute("d") ?? ""));
  if (shape.tagName === "rect") path.roundRect(x, y, width, height, radius);
  if (style.fill !== "none") {
    context.fillStyle = style.fill;
    context.globalAlpha = Number(style.fillOpacity);
    context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    context.textAlign = style.textAnchor === "middle" ? "center" : style.textAnchor === "end" ? "end" : "start";
    context.fillText(shape.textContent ?? "", x, y);
    context.fill(path);
  }
  if (style.stroke !== "none") {
    context.strokeStyle = style.stroke;
    context.globalAlpha = Number(style.strokeOpacity);
    context.lineWidth = parseFloat(style.strokeWidth);
    context.setLineDash(style.strokeDasharray.split(",").map(parseFloat).filter(Number.isFinite));
    context.stroke(path);
  }
}
