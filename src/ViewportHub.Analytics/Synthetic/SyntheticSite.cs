namespace ViewportHub.Analytics.Synthetic;

internal sealed record SyntheticSite(string Site, int Views);
