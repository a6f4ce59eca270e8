namespace ViewportHub;

internal sealed record SeamRow(string Ends, string Begins, long Views);
