// One tile in three dimensions, which turns to show a side: a card, a cube or a prism.
import type { JSX } from "preact";
import type { Face } from "./plan";
import { Printed } from "./plan";

const MOST_DRAWN_SIDES = 8;

/** How each side is turned from the front, in degrees about the x and y axes. */
const CUBE: [number, number][] = [[0, 0], [0, 90], [0, 180], [0, -90], [90, 0], [-90, 0]];

function turnOf(side: number, sides: number): [number, number] {
  if (sides === CUBE.length) return CUBE[side] ?? [0, 0];
  return sides <= 2 ? [0, 180 * side] : [-360 * side / sides, 0];
}

/** From the middle to a side, in edges. */
const depthOf = (sides: number): number =>
  sides <= 2 ? 0 : sides === CUBE.length ? 0.5 : 0.5 / Math.tan(Math.PI / sides);

/** `standsFor` is what the side shows, which under a rule may differ from what is on it. */
export function Solid({ faces, side, standsFor }: { faces: Face[]; side: number; standsFor?: string }):
  JSX.Element {
  const isFlat = faces.length > MOST_DRAWN_SIDES;
  const drawn = isFlat ? faces.slice(side, side + 1) : faces;
  const front = isFlat ? 0 : side;
  const depth = `calc(var(--edge) * ${depthOf(drawn.length).toFixed(3)})`;
  const [x, y] = turnOf(front, drawn.length);
  return <span class={drawn.length > 2 ? "scene deep" : "scene"}>
    <span class="solid"
      style={{ transform: `translateZ(calc(-1 * ${depth})) rotateX(${-x}deg) rotateY(${-y}deg)` }}>
      {drawn.map(({ symbol }, at) => {
        const text = (at === front ? standsFor : undefined) ?? symbol ?? "";
        const [faceX, faceY] = turnOf(at, drawn.length);
        return <span key={at} class={at === front ? "face front" : "face"} style={{
          transform: `rotateY(${faceY}deg) rotateX(${faceX}deg) translateZ(${depth})`,
          "--length": Math.max(1, ...text.split(" ").map((word) => [...word].length)),
        }}><Printed text={text} /></span>;
      })}
    </span>
  </span>;
}
