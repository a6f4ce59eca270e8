namespace ViewportHub;

internal abstract record Audience;
