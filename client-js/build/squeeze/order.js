const CONSTANTS = /^(Number|String|Null|True|False|RegExp)$/;

/**
 * Gives two functions. The first moves an item within a list whose order makes no difference, and returns how to undo
 * that, or nothing if it made no change. The second gives `source` with all lists in their present order.
 */
export function findReorderings(nodes, source, random) {
  const lists = nodes.flatMap((node) => listIn(node) ?? []).filter(({ items }) => items.length > 1);
  const places = lists.flatMap((list) => list.items.map((item, index) => ({ list, index, ...spanOf(item) })));
  places.sort((a, b) => a.start - b.start || b.end - a.end);
  for (const list of lists) list.order = places.filter((place) => place.list === list);
  const whole = { start: 0, end: source.length };
  for (const place of [whole, ...places]) place.inner = [];
  for (const [at, place] of places.entries())
    (places.slice(0, at).findLast((outer) => outer.end >= place.end) ?? whole).inner.push(place);

  const reorder = () => {
    if (!places.length) return;
    const moved = places[Math.floor(random() * places.length)];
    const { list } = moved;
    const before = list.order;
    const order = before.filter((place) => place !== moved).toSpliced(random() * before.length, 0, moved);
    // All that came before a barrier must still come before it.
    const isPassed = (barrier, at) => order.slice(at).some(({ index }) => index < barrier.index);
    if (order.some((place, at) => list.isBarrier?.(list.items[place.index]) && isPassed(place, at))) return;
    if (order.every((place, at) => place === before[at])) return;
    list.order = order;
    return () => Object.assign(list, { order: before });
  };

  const text = Buffer.alloc(source.length);
  const print = () => {
    let length = 0;
    const copy = (from, to) => {
      while (from < to) text[length++] = source[from++];
    };
    const write = ({ start, end, inner }) => {
      for (const place of inner) {
        copy(start, place.start);
        write(place.list.order[place.index]);
        start = place.end;
      }
      copy(start, end);
    };
    write(whole);
    return text;
  };

  return [reorder, print];
}

const spanOf = ({ start, end }) => ({ start: start.pos, end: end.endpos });

function listIn({ TYPE, definitions, properties }) {
  // `let[a]=b` has no space after its keyword, so a name could not take the pattern's place.
  if (TYPE === 'Let')
    return {
      items: definitions.slice(definitions[0].name.thedef ? 0 : 1),
      isBarrier: ({ name, value }) => !name.thedef || !isInert(value),
    };
  if (TYPE === 'DestructuredObject' && properties.every(({ key, value }) => typeof key === 'string' && value.thedef))
    return { items: properties };
}

/** Working it out reads nothing and changes nothing. */
function isInert(value) {
  if (!value || value.TYPE.endsWith('Arrow') || CONSTANTS.test(value.TYPE)) return true;
  if (value.TYPE === 'UnaryPrefix') return isInert(value.expression);
  if (value.TYPE === 'Array') return value.elements.every(isInert);
  const isInertField = (field) => typeof field.key === 'string' && isInert(field.value);
  return value.TYPE === 'Object' && value.properties.every(isInertField);
}
