export default function About() {
  return <p>The orders are cards up to 480 pixels, and a table above. Move that boundary in the dashboard.</p>;
}
