import { type FinishedPoint, type PointTask, runPoint } from "../sweep/point.ts";

/** Runs one point of a sweep. */
export default function sweep(task: PointTask): Promise<FinishedPoint> {
  return runPoint(task);
}
