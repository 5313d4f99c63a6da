/** A figure that came from simulation, with how far it may move. Only the recorded `within` counts. */
export const roughly = (about, within) => (typeof about === 'number' ? { about, within } : about);

/** Where `actual` departs from `recorded`. An object may have gained fields, but a list keeps its length and order. */
export function departures(actual, recorded, tolerance, path = '') {
  const departure = [`${path}: ${JSON.stringify(actual)}, but the release gave ${JSON.stringify(recorded)}`];
  if (typeof recorded === 'number' && typeof actual === 'number')
    return Math.abs(actual - recorded) <= tolerance * Math.max(1, Math.abs(recorded)) ? [] : departure;
  if (recorded?.within !== undefined)
    return typeof actual?.about === 'number' && Math.abs(actual.about - recorded.about) <= recorded.within ? [] : departure;
  if (typeof recorded !== 'object' || recorded === null) return actual === recorded ? [] : departure;
  if (typeof actual !== 'object' || actual === null || actual.length !== recorded.length) return departure;
  return Object.keys(recorded).flatMap((key) => departures(actual[key], recorded[key], tolerance, `${path}/${key}`));
}
