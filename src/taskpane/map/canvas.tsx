import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { View } from "./view";

interface Props {
  name: string;
  view: View;
  inputs: unknown[];
  paint: (pen: CanvasRenderingContext2D) => void;
}

/** One layer of the map. It is painted, at most once a frame, whenever something in `inputs` changes. */
export function CanvasLayer({ name, view, inputs, paint }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const latest = useRef({ view, paint });
  const frame = useRef(0);
  latest.current = { view, paint };
  useEffect(() => {
    frame.current ||= requestAnimationFrame(() => {
      frame.current = 0;
      const pen = canvas.current?.getContext("2d");
      if (!pen) return;
      const ratio = Math.min(2, window.devicePixelRatio);
      // Setting the size clears the canvas and its pen.
      pen.canvas.width = Math.round(latest.current.view.width * ratio);
      pen.canvas.height = Math.round(latest.current.view.height * ratio);
      pen.scale(ratio, ratio);
      latest.current.paint(pen);
    });
  }, [view, ...inputs]);
  return <canvas ref={canvas} data-layer={name} aria-hidden="true" />;
}
