// A report has the panel's main groups, and one part more for each of its groupings.

export const MAIN_GROUPING = "groups";

/** The report once for each grouping, the main one first. Each has that grouping's `name` and groups. */
export function groupingsOf(report) {
  return [{ ...report, name: MAIN_GROUPING }, ...(report.groupings ?? []).map((named) => ({ ...report, ...named }))];
}

/** The report as seen through one grouping, or through the main one if it lacks that. */
export function inGrouping(report, name) {
  const all = groupingsOf(report);
  return all.find((one) => one.name === name) ?? all[0];
}

export function groupingTitle(name) {
  return name === MAIN_GROUPING ? "Main groups" : `By ${name}`;
}

/** A card's title, which says what it is about once there is a choice. */
export function titled(title, { name }) {
  return name === MAIN_GROUPING ? title : `${title}, by ${name}`;
}

/** Which of these groupings an alert's group, such as `size=small`, belongs to. */
export function groupingOfAlert(group, names) {
  return names.find((name) => group.startsWith(`${name}=`)) ?? MAIN_GROUPING;
}
