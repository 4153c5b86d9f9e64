import { HECTARE, hectares } from "../../engine/geometry/frame";
import type { Stand } from "../../engine/stand/stand";
import { channels } from "../../figures/colours";
import { drawOf, type TreeClasses } from "../../figures/tree-classes";
import { groundInView, toAcross, toDown, type View } from "./view";

/** Up to this many trees are drawn as shapes, and more as pixels. */
const MOST_SHAPES = 4000;
/** While the map moves, about this many trees are drawn. */
const MOST_IN_MOTION = 150_000;
/** Crowns show from this many pixels a metre. */
const CROWN_SCALE = 9;

/** The trees in view, or null if there are more than `most`. */
function treesInView({ trees: { x, y }, count }: Stand, view: View, most: number): number[] | null {
  const margin = 3;
  const [across, up] = [view.width / 2 / view.scale + margin, view.height / 2 / view.scale + margin];
  const [middleX, middleY] = [view.x, view.y];
  const found: number[] = [];
  for (let tree = 0; tree < count; tree++) {
    if (Math.abs(y[tree] - middleY) <= up && Math.abs(x[tree] - middleX) <= across && found.push(tree) > most)
      return null;
  }
  return found;
}

/** The trees to paint, with their colours. */
interface Scene {
  stand: Stand;
  classes: TreeClasses;
  view: View;
  isMoving: boolean;
}

function paintShapes(pen: CanvasRenderingContext2D, { stand, classes, view }: Scene, trees: number[]): void {
  const { legend, classOf } = classes;
  const { x, y, crownWidth } = stand.trees;
  const stem = Math.min(3, Math.max(1.2, 0.3 * Math.sqrt((view.width * view.height) / (trees.length + 1))));
  const paint = (radiusOf: (tree: number) => number, opacity: number): void => {
    pen.globalAlpha = opacity;
    for (const tree of trees) {
      pen.fillStyle = legend[classOf[tree]].colour;
      pen.beginPath();
      pen.arc(toAcross(view, x[tree]), toDown(view, y[tree]), Math.max(0, radiusOf(tree)), 0, 2 * Math.PI);
      pen.fill();
    }
  };
  if (crownWidth && view.scale >= CROWN_SCALE) paint((tree) => (crownWidth[tree] / 2) * view.scale || 0, 0.3);
  paint(() => stem, 1);
}

/** Where trees share a pixel a random draw decides which shows, so that the last cohort in the list does not hide the rest. */
function paintPixels(pen: CanvasRenderingContext2D, { stand, classes, view, isMoving }: Scene): void {
  const { legend, classOf } = classes;
  const { x, y } = stand.trees;
  const { width, height } = pen.canvas;
  const scale = (view.scale * width) / view.width;
  const seen = groundInView(view, stand.frame);
  const perSquareMetre = stand.count / (hectares(stand.frame) * HECTARE);
  const inView = Math.min(stand.count, perSquareMetre * seen.width * seen.height);
  const stride = isMoving ? Math.ceil(inView / MOST_IN_MOTION) || 1 : 1;
  const dot = Math.min(4, Math.max(1, Math.round((0.55 * scale) / Math.sqrt(perSquareMetre))));
  const [left, top] = [width / 2 - dot / 2 + 0.5 - view.x * scale, height / 2 - dot / 2 + 0.5 + view.y * scale];

  // Each pixel holds a draw, with the class plus 1 in its low byte.
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let tree = 0; tree < stand.count; tree += stride) {
    const across = left + x[tree] * scale;
    const down = top - y[tree] * scale;
    if (across < 0 || down < 0 || across >= width - dot || down >= height - dot) continue;
    const claim = ((drawOf(tree) >>> 10) << 8) | (classOf[tree] + 1);
    for (let row = 0, at = (down | 0) * width + (across | 0); row < dot; row++, at += width) {
      for (let column = 0; column < dot; column++) if (claim > pixels[at + column]) pixels[at + column] = claim;
    }
  }
  const colours = new Uint32Array(
    Uint8Array.from([0, 0, 0, 0, ...legend.flatMap(({ colour }) => [...channels(colour), 255])]).buffer,
  );
  for (let at = 0; at < pixels.length; at++) pixels[at] = colours[pixels[at] & 255];
  pen.putImageData(image, 0, 0);
}

export function paintTrees(pen: CanvasRenderingContext2D, scene: Scene): void {
  const few = treesInView(scene.stand, scene.view, MOST_SHAPES);
  if (few) paintShapes(pen, scene, few);
  else paintPixels(pen, scene);
}

/** The tree nearest a point, within a distance, or −1. */
export function treeNear({ trees: { x, y }, count }: Stand, at: { x: number; y: number }, distance: number): number {
  let [nearest, least] = [-1, distance * distance];
  for (let tree = 0; tree < count; tree++) {
    const squared = (x[tree] - at.x) ** 2 + (y[tree] - at.y) ** 2;
    if (squared < least) [nearest, least] = [tree, squared];
  }
  return nearest;
}
