namespace ViewportHub;

internal sealed record Wish(EventFilter Filter, int Capacity);
