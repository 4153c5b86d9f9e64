import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** Lends the focus to `target` while it is shown. It then goes back, unless the user has moved it on from `box`. */
export function useBorrowedFocus(
  box: RefObject<HTMLElement | null>,
  target: RefObject<HTMLElement | null> | null = box,
): void {
  useLayoutEffect(() => {
    const [holder, lender] = [box.current, document.activeElement as HTMLElement | null];
    target?.current?.focus({ preventScroll: true });
    return () => {
      const isLost = target && document.activeElement === document.body;
      if (!isLost && !holder?.contains(document.activeElement)) return;
      // The lender may have gone, or be on another tab.
      const isThere = lender?.offsetParent && !holder?.contains(lender);
      const heir = isThere ? lender : document.querySelector<HTMLElement>("[role=tab][aria-selected=true]");
      heir?.focus({ preventScroll: true });
    };
  }, []);
}

/** Keeps the focused control in view above a bar at the foot of the window, whose height the styles get as --bar. */
export function useFocusAbove(bar: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const cover = bar.current;
    if (!cover) return;
    const uncover = (isNew: boolean): void => {
      const control = document.activeElement;
      if (!control || control === document.body || cover.contains(control)) return;
      const { top, bottom } = control.getBoundingClientRect();
      const isCovered = bottom > innerHeight - cover.offsetHeight && top < innerHeight;
      // Scrolling under a mouse button that is still down would lose its click.
      if (isNew ? control.matches(":focus-visible") : isCovered) control.scrollIntoView({ block: "nearest" });
    };
    const observer = new ResizeObserver(() => {
      document.documentElement.style.setProperty("--bar", `${cover.offsetHeight}px`);
      uncover(false);
    });
    const onFocus = (): void => uncover(true);
    observer.observe(cover);
    document.addEventListener("focusin", onFocus);
    return () => {
      observer.disconnect();
      document.removeEventListener("focusin", onFocus);
    };
  }, []);
}
