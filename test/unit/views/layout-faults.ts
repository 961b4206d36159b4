// What makes a picture unreadable, measured on the layout that it is drawn from.
import { labelSize, type Layout } from '../../../server/src/features/views/graph/layout';

interface Area {
  name: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Touching isn't crossing: a wire ends on its box's edge. */
function cross(a: Area, b: Area) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function layoutFaults({ devices, wires, width, height }: Layout) {
  const areas: Area[] = [
    ...devices.map(({ device, box, x, y }) => ({ name: device.name, x, y, width: box.width, height: box.height })),
    ...wires.flatMap(({ wire, label }) =>
      label ? { name: `the label of ${wire.from.path}`, ...label, ...labelSize(wire) } : [],
    ),
  ];
  const stretches = wires.flatMap(({ wire, points }) =>
    points.slice(1).map((to, index): Area => {
      const from = points[index];
      const [x, y] = [Math.min(from.x, to.x), Math.min(from.y, to.y)];
      return {
        name: `the link of ${wire.from.path}`,
        x,
        y,
        width: Math.abs(to.x - from.x),
        height: Math.abs(to.y - from.y),
      };
    }),
  );
  const all = [...areas, ...stretches];
  return [
    ...areas.flatMap((area, index) =>
      all.slice(index + 1).flatMap((other) => (cross(area, other) ? `${other.name} crosses ${area.name}` : [])),
    ),
    ...all.flatMap((area) =>
      Math.min(area.x, area.y, width - area.x - area.width, height - area.y - area.height) < 0
        ? `${area.name} is cut off`
        : [],
    ),
  ];
}
