export default function Loading() {
  return <article id="page">Loading…</article>;
}
