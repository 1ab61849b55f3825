export interface GradeCount {
  grade: string;
  /** For any of them, by a table that is a guess. */
  assumed: boolean;
  count: number;
}

/** In the order of their names. */
export function countGrades(panels: Iterable<{ grade: string | null; gradeAssumed: boolean }>): GradeCount[] {
  const counts = new Map<string, GradeCount>();
  for (const { grade, gradeAssumed } of panels) {
    if (!grade) continue;
    const { count = 0, assumed = false } = counts.get(grade) ?? {};
    counts.set(grade, { grade, assumed: assumed || gradeAssumed, count: count + 1 });
  }
  return [...counts.values()].sort((a, b) => a.grade.localeCompare(b.grade, 'en', { numeric: true }));
}
