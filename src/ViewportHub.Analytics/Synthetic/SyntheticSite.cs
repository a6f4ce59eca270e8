namespace ViewportHub;

internal sealed record SyntheticSite(string Site, int Views);
