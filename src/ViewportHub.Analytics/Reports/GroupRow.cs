namespace ViewportHub.Analytics.Reports;

internal sealed record GroupRow(string Group, string Source, long Opened, double OpenedShare, double Seconds, double TimeShare);
