import { type Box, type Canvas, clipText, FONT_SIZE, textWidth } from '../svg/canvas.js';

/** A circle on the canvas. */
export interface Disc {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

const GAP = 3;
const DIRECTIONS = 12;

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function boxAround(x: number, y: number, halfWidth: number, halfHeight: number): Box {
  return { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
}

/**
 * Writes each label beside its disc, as far as it can from the directions of the disc's edges. A label that would
 * cover a disc or another label, or leave the canvas, is left out.
 */
export function drawLabels(
  canvas: Canvas,
  discs: readonly Disc[],
  labels: readonly string[],
  edgeAngles: readonly number[][],
): void {
  const { area } = canvas;
  const taken = discs.map(({ x, y, radius }) => boxAround(x, y, radius, radius));
  const angles = Array.from({ length: DIRECTIONS }, (_, i) => Math.PI / 2 + (2 * Math.PI * i) / DIRECTIONS);
  discs.forEach(({ x, y, radius }, v) => {
    const label = clipText(labels[v], 140);
    const [halfWidth, halfHeight] = [textWidth(label) / 2, FONT_SIZE / 2 + 1];
    const crowding = (angle: number): number => Math.max(-1, ...edgeAngles[v].map((edge) => Math.cos(edge - angle)));
    const box = angles
      .toSorted((a, b) => crowding(a) - crowding(b))
      .map((angle) => {
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const reach = Math.min((radius + GAP + halfWidth) / Math.abs(cos), (radius + GAP + halfHeight) / Math.abs(sin));
        return boxAround(x + reach * cos, y + reach * sin, halfWidth, halfHeight);
      })
      .find((box) => {
        const inside =
          box.left >= area.left && box.right <= area.right && box.top >= area.top - 6 && box.bottom <= area.bottom;
        return inside && !taken.some((other) => overlap(box, other));
      });
    if (!box) return;
    taken.push(box);
    const halo = { stroke: '#ffffff', 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
    canvas.text(label, { x: box.left + halfWidth, y: box.bottom - 3, 'text-anchor': 'middle', ...halo });
  });
}
