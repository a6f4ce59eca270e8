namespace ViewportHub.Analytics.Stylesheets;

internal sealed record SeamRow(string Ends, string Begins, long Views);
