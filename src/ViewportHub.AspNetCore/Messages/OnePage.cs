namespace ViewportHub;

internal sealed record OnePage(string Id) : Audience;
