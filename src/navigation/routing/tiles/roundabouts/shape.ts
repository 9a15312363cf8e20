import { lengthOf } from '../road-mesh.js';

export interface Shape {
  /** In the units of the points. */
  perimeter: number;
  /** How like an ellipse it is: 1 for any ellipse, 0.99 for a hexagon, 0.95 for any rectangle, 0.83 for a triangle. */
  fit: number;
  /** Its length divided by its width. */
  aspect: number;
}

/** Measures an anticlockwise polygon by its second moments, which for a given area are least in an ellipse. */
export function shapeOf(points: readonly { x: number; y: number }[]): Shape {
  const origin = points[0]!;
  let [perimeter, area, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0, 0];
  points.forEach((point, index) => {
    const next = points[(index + 1) % points.length]!;
    const [ax, ay, bx, by] = [point.x - origin.x, point.y - origin.y, next.x - origin.x, next.y - origin.y];
    const triangle = (ax * by - bx * ay) / 2;
    perimeter += lengthOf(bx - ax, by - ay);
    area += triangle;
    sumX += (triangle * (ax + bx)) / 3;
    sumY += (triangle * (ay + by)) / 3;
    sumXX += (triangle * (ax * ax + ax * bx + bx * bx)) / 6;
    sumYY += (triangle * (ay * ay + ay * by + by * by)) / 6;
    sumXY += (triangle * (2 * ax * ay + ax * by + bx * ay + 2 * bx * by)) / 12;
  });
  const [x, y] = [sumX / area, sumY / area];
  const [xx, yy, xy] = [sumXX / area - x * x, sumYY / area - y * y, sumXY / area - x * y];
  const [mean, spread] = [(xx + yy) / 2, lengthOf((xx - yy) / 2, xy)];
  return {
    perimeter,
    fit: area / (4 * Math.PI * Math.sqrt(xx * yy - xy * xy)) || 0,
    aspect: Math.sqrt((mean + spread) / (mean - spread)),
  };
}
