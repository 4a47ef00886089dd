// The step that the page opens at.

/**
 * The last draw that changed the picture under the projection that painted most of it. So the model
 * is complete, and the call is one of its own rather than one of a caption's.
 */
function openingStep() {
  const changed = new Map(data.shots);
  const isSeen = (step) => step.site && isDraw(step) && changed.get(step.draws) > 0 && callName(step) !== "clear";
  const isBitmap = (step) => step.kind === "geometry" && !step.detail;
  const all = steps.filter(isSeen);
  const seen = all.every(isBitmap) ? all : all.filter((step) => !isBitmap(step));
  const lens = (step) => step.tops[1].matrix.join();
  const painted = new Map();
  for (const step of seen) painted.set(lens(step), (painted.get(lens(step)) ?? 0) + changed.get(step.draws));
  const most = Math.max(...painted.values());
  return seen.findLast((step) => painted.get(lens(step)) === most) ?? steps.findLast((step) => step.site) ?? steps.at(-1);
}
