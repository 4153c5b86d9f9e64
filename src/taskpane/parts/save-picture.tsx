import type { JSX, RefObject } from "preact";
import { useState } from "preact/hooks";
import { plain } from "../../wording";
import { deliver } from "../deliver";

export interface LegendEntry {
  label: string;
  colour: string;
  shape?: "ring" | "square";
}

interface Captions {
  title: string;
  legend: LegendEntry[];
  /** A map's bar, and its share of the map's width. */
  scaleBar?: { metres: number; share: number };
}

const WIDTH = 1200;
const MARGIN = 32;
const LINE = 44;
const KEY = 32;
const INK = "#242424";
const FAMILY = '"Segoe UI", Arial, sans-serif';
const FONT = `26px ${FAMILY}`;

/** Away from the pane's styles, a drawing is in dark ink whatever the theme. */
async function imageOf(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const { width, height } = svg.viewBox.baseVal;
  const attributes = { width: WIDTH, height: (WIDTH * height) / width, color: INK, "font-family": FAMILY };
  for (const [name, value] of Object.entries(attributes)) copy.setAttribute(name, String(value));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

function paintKey(pen: CanvasRenderingContext2D, { colour, shape }: LegendEntry, x: number, y: number): void {
  Object.assign(pen, { fillStyle: colour, strokeStyle: colour, lineWidth: 3 });
  pen.beginPath();
  if (shape === "square") pen.rect(x, y - 11, 22, 22);
  else pen.arc(x + 11, y, 10, 0, 2 * Math.PI);
  if (shape === "ring") pen.stroke();
  else pen.fill();
  pen.fillStyle = INK;
}

/** The drawing or the canvases in an element, with a title and a legend, on white. */
async function pictureOf(element: HTMLElement, { title, legend, scaleBar }: Captions): Promise<Blob> {
  const svg = element.querySelector("svg");
  const layers = svg ? [await imageOf(svg)] : Array.from(element.querySelectorAll("canvas"));
  const height = Math.round((WIDTH * layers[0].height) / layers[0].width);
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.font = FONT;
  const below = LINE + height + 0.75 * LINE;
  let [x, y] = [0, below + (scaleBar ? LINE : 0)];
  const keys = legend.map((entry) => {
    const width = KEY + pen.measureText(entry.label).width;
    if (x > 0 && x + width > WIDTH) [x, y] = [0, y + LINE];
    const key = { entry, x, y };
    x += width + KEY;
    return key;
  });

  Object.assign(canvas, { width: WIDTH + 2 * MARGIN, height: y + 2 * MARGIN });
  pen.fillStyle = "#ffffff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.translate(MARGIN, MARGIN);
  for (const layer of layers) pen.drawImage(layer, 0, LINE, WIDTH, height);
  Object.assign(pen, { fillStyle: INK, textBaseline: "middle", font: `600 36px ${FAMILY}` });
  pen.fillText(title, 0, 12, WIDTH);
  pen.font = FONT;
  if (scaleBar) {
    pen.fillRect(0, below - 3, scaleBar.share * WIDTH, 6);
    pen.fillText(`${plain(scaleBar.metres)} m. North is up.`, scaleBar.share * WIDTH + 12, below);
  }
  for (const key of keys) {
    paintKey(pen, key.entry, key.x, key.y);
    pen.fillText(key.entry.label, key.x + KEY, key.y, WIDTH - KEY);
  }
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser made no picture.")))),
  );
}

export function SavePicture({ of, ...captions }: Captions & { of: RefObject<HTMLElement | null> }): JSX.Element {
  const [hasFailed, setFailed] = useState(false);
  const save = async (element: HTMLElement): Promise<void> => {
    await deliver(`${captions.title}.png`, await pictureOf(element, captions));
    setFailed(false);
  };
  return (
    <>
      <button
        type="button"
        aria-label={`Save a picture: ${captions.title}`}
        title="Save as a picture"
        onClick={() => of.current && void save(of.current).catch(() => setFailed(true))}
      >
        Save
      </button>
      {hasFailed && <span role="alert">This browser would not make the picture. Take a screenshot instead.</span>}
    </>
  );
}
