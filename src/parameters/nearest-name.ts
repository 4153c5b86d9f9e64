function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    above = row;
  }
  return above[b.length];
}

/** The name that the user most likely meant, if any is near. One that contains what they typed wins, so "MITD" finds Survey_MITD. */
export function nearestName(typed: string, names: string[]): string | undefined {
  const bare = (name: string): string => name.toLowerCase().replace(/[\s_.-]/g, "");
  const wanted = bare(typed).slice(0, 80);
  const distances = names
    .map(bare)
    .map((known) => editDistance(wanted, known) / (wanted.length > 3 && known.includes(wanted) ? 100 : 1));
  const least = Math.min(...distances);
  return least <= Math.max(1, wanted.length / 4) ? names[distances.indexOf(least)] : undefined;
}
