namespace ViewportHub.Analytics.Stylesheets;

internal sealed record SkippedRule(string Text, int Line, int Column, string Reason);
