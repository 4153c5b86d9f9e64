import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Point } from "../../engine/geometry/frame";
import type { Stand } from "../../engine/stand/stand";
import { strataLabels, type Unreached } from "../../figures/map-ground";
import { roundLength } from "../../figures/scale";
import type { PlotSet } from "../../figures/stem-map";
import type { TreeClasses } from "../../figures/tree-classes";
import { counted, plain } from "../../wording";
import { SavePicture, type LegendEntry } from "../parts/save-picture";
import { CanvasLayer } from "./canvas";
import { paintGround, paintNames, paintOutline, paintPlots } from "./paint-ground";
import { paintTrees, treeNear } from "./paint-trees";
import type { Shade } from "./shading";
import { TreeTip } from "./tree-tip";
import { groundAt, movedTo, wholeView, zoomed, type View } from "./view";

interface Props {
  stand: Stand;
  /** Without them, the trees are hidden. */
  classes?: TreeClasses | null;
  shade?: Shade | null;
  plotSets?: PlotSet[];
  unreached?: Unreached | null;
  chosen?: (Point & { radius: number }) | null;
  view: View | null;
  onView: (view: View) => void;
  /** A click, or Enter at the middle. `slack` is how far off, in metres, it may be. */
  onPick?: (at: Point, slack: number) => void;
  /** For a screen reader, where it is not the stem map. */
  label?: string;
  /** For a saved picture, where it shows more than the classes of trees. */
  legend?: LegendEntry[];
}

const NO_PLOTS: PlotSet[] = [];
const ZOOM_STEP = 1.6;
const KEYS = "Arrow keys pan, and plus and minus zoom.";
const KEYS_WITH_ENTER = "Arrow keys pan, plus and minus zoom, and Enter inspects the plot and tree nearest the middle.";
/** In pixels, across and down. */
const KEY_MOVES: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-40, 0],
  ArrowRight: [40, 0],
  ArrowUp: [0, -40],
  ArrowDown: [0, 40],
};
const KEY_ZOOMS: Record<string, number | undefined> = {
  "+": ZOOM_STEP,
  "=": ZOOM_STEP,
  "-": 1 / ZOOM_STEP,
  "0": 0,
  Home: 0,
};

/** True until the view has been still for a moment. */
function useIsMoving(view: View | null): boolean {
  const [settled, setSettled] = useState(view);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(view), 150);
    return () => clearTimeout(timer);
  }, [view]);
  return settled !== view;
}

export function StemCanvas({
  stand,
  classes,
  shade = null,
  plotSets = NO_PLOTS,
  unreached = null,
  chosen = null,
  view,
  onView,
  onPick,
  label,
  legend = classes?.legend ?? [],
}: Props): JSX.Element {
  const { frame } = stand;
  const box = useRef<HTMLDivElement>(null);
  const drag = useRef<{ from: Point; view: View; hasMoved: boolean } | null>(null);
  const [tip, setTip] = useState<{ stand: Stand; tree: number; onLeft: boolean } | null>(null);
  const isMoving = useIsMoving(view);
  const names = useMemo(() => strataLabels(frame), [frame.outline?.key]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([{ contentRect }]) => contentRect.width > 0 && onView(wholeView(frame, contentRect.width, contentRect.height)),
    );
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, [frame.x, frame.y, frame.width, frame.height]);

  const pointer = (event: MouseEvent): Point => {
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const showTip = (now: View, at: Point, pixels: number): void => {
    const tree = classes ? treeNear(stand, groundAt(now, at.x, at.y), pixels / now.scale) : -1;
    setTip(tree < 0 ? null : { stand, tree, onLeft: at.x >= now.width / 2 });
  };

  const handlers = view && {
    onPointerDown(event: PointerEvent): void {
      drag.current = { from: pointer(event), view, hasMoved: false };
      box.current?.setPointerCapture(event.pointerId);
    },
    onPointerMove(event: PointerEvent): void {
      const [at, held] = [pointer(event), drag.current];
      if (!held) return showTip(view, at, 8);
      held.hasMoved ||= Math.hypot(at.x - held.from.x, at.y - held.from.y) > 4;
      if (!held.hasMoved) return;
      setTip(null);
      const middle = groundAt(held.view, view.width / 2 + held.from.x - at.x, view.height / 2 + held.from.y - at.y);
      onView(movedTo(view, frame, middle));
    },
    onPointerUp(event: PointerEvent): void {
      const at = pointer(event);
      if (drag.current?.hasMoved === false) onPick?.(groundAt(view, at.x, at.y), 10 / view.scale);
      drag.current = null;
    },
    onPointerCancel: () => (drag.current = null),
    onPointerLeave: () => setTip(null),
    onWheel(event: WheelEvent): void {
      const at = pointer(event);
      const factor = Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002));
      const next = zoomed(view, frame, factor, groundAt(view, at.x, at.y));
      // With nothing left to zoom, the wheel scrolls the pane.
      if (next.scale === view.scale) return;
      event.preventDefault();
      setTip(null);
      onView(next);
    },
    onKeyDown(event: KeyboardEvent): void {
      const [move, zoom] = [KEY_MOVES[event.key], KEY_ZOOMS[event.key]];
      if (event.ctrlKey || event.metaKey || (!move && zoom === undefined && event.key !== "Enter")) return;
      event.preventDefault();
      setTip(null);
      if (move) onView(movedTo(view, frame, groundAt(view, view.width / 2 + move[0], view.height / 2 + move[1])));
      else if (zoom !== undefined) onView(zoomed(view, frame, zoom));
      else {
        showTip(view, { x: view.width / 2, y: view.height / 2 }, view.width);
        onPick?.(view, Infinity);
      }
    },
  };

  const title = label ?? `Stem map of ${counted(stand.count, "tree")}`;
  const barMetres = view ? roundLength(90 / view.scale) : 0;
  const zoomButton = (label: string, sign: string, factor: number): JSX.Element => (
    <button type="button" aria-label={label} title={label} onClick={() => view && onView(zoomed(view, frame, factor))}>
      {sign}
    </button>
  );
  return (
    <div class="map-frame">
      <div
        ref={box}
        class="map"
        style={view ? { "--painted-width": `${view.width}px`, "--painted-height": `${view.height}px` } : undefined}
        tabIndex={0}
        role="application"
        aria-label={`${title}. ${label ? KEYS : KEYS_WITH_ENTER}`}
        {...handlers}
      >
        {view && (
          <>
            <CanvasLayer
              name="ground"
              view={view}
              inputs={[shade, frame]}
              paint={(pen) => paintGround(pen, view, frame, shade)}
            />
            <CanvasLayer
              name="trees"
              view={view}
              inputs={[stand, classes, isMoving]}
              paint={(pen) => classes && paintTrees(pen, { stand, classes, view, isMoving })}
            />
            <CanvasLayer
              name="plots"
              view={view}
              inputs={[plotSets, chosen, unreached, names]}
              paint={(pen) => {
                if (frame.outline) paintOutline(pen, view, frame.outline, unreached);
                paintPlots(pen, view, plotSets, chosen);
                paintNames(pen, view, names);
              }}
            />
          </>
        )}
        {tip?.stand === stand && <TreeTip {...tip} />}
      </div>
      <div class="map-tools">
        <span class="north" role="img" aria-label="North is up">
          ↑ N
        </span>
        {view && (
          <span class="scale-bar" style={{ width: `${barMetres * view.scale}px` }}>
            {plain(barMetres)} m
          </span>
        )}
        {zoomButton("Zoom in", "+", ZOOM_STEP)}
        {zoomButton("Zoom out", "−", 1 / ZOOM_STEP)}
        {zoomButton("Fit the whole stand", "Fit", 0)}
        {view && (
          <SavePicture
            of={box}
            title={title}
            legend={legend}
            scaleBar={{ metres: barMetres, share: (barMetres * view.scale) / view.width }}
          />
        )}
      </div>
    </div>
  );
}
